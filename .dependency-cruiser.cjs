/** Imports go one way: main -> engine -> language, and renderer -> main/protocol, language. */
const forbid = (name, from, to) => ({ name, severity: 'error', from, to });

module.exports = {
  forbidden: [
    // Imports of types alone vanish at run time, so only they may close a loop.
    forbid('no-cycles', {}, { circular: true, viaOnly: { dependencyTypesNot: ['type-only'] } }),
    forbid('language-stands-alone', { path: '^language' }, { path: '^(engine|main|renderer)' }),
    forbid(
      'engine-knows-no-host',
      { path: '^engine' },
      { path: '^(main|renderer)|node_modules/(electron|better-sqlite3|react)' },
    ),
    forbid('main-knows-no-renderer', { path: '^main' }, { path: '^renderer' }),
    forbid('electron-only-in-desktop', { pathNot: '^main/desktop' }, { path: 'node_modules/electron/' }),
    forbid('window-uses-protocol', { path: '^(renderer|main/protocol)' }, { path: '^(engine|main/(?!protocol))' }),
    forbid('no-node-in-window', { path: '^(renderer|main/protocol|language)' }, { dependencyTypes: ['core'] }),
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'require', 'node', 'default'] },
  },
};
