/** A packaged program for development: `npm run package`. It imports nothing, as Forge is installed only for that. */

/** `FuseV1Options` of @electron/fuses. electron-builder.yml sets the same for the installers. */
const FUSES = {
  0: false, // RunAsNode
  2: false, // EnableNodeOptionsEnvironmentVariable
  3: false, // EnableNodeCliInspectArguments
  4: true, // EnableEmbeddedAsarIntegrityValidation
  5: true, // OnlyLoadAppFromAsar
  7: false, // GrantFileProtocolExtraPrivileges
};

export default {
  packagerConfig: {
    appBundleId: 'org.lampion.ide',
    executableName: 'lampion',
    // The engine's worker threads start from text, so only native binaries need to be real files.
    asar: { unpack: '**/*.node' },
    ignore: [
      /^\/(?!(?:dist|resources|node_modules)(?:\/|$)|package\.json$|LICENSE$)./,
      /\.map$/,
      /^\/dist\/(?:types|\.)/,
      /^\/node_modules\/(?:\.|better-sqlite3\/(?:build|deps|src))/,
    ],
  },
  // better-sqlite3 ships Node-API binaries, which Electron loads as they are.
  rebuildConfig: { onlyModules: [] },
  plugins: [{ name: '@electron-forge/plugin-fuses', config: { version: '1', ...FUSES } }],
};
