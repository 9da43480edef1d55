// npm runs this before it packs the package, also when installing it from Git, and after `npm install` in a clone.
import { installAndBuild } from './bootstrap.mjs';

installAndBuild();
