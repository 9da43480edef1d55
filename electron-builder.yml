# The installers: `npm run installers`.
appId: org.lampion.ide
productName: Lampion
icon: resources/icons/icon.png
directories:
  output: release
files:
  - dist
  - resources
  - '!**/*.map'
  # Electron has Node-API 10, so it never loads the SQLite build for Node 20.
  - '!node_modules/better-sqlite3-node20'
# better-sqlite3 ships Node-API binaries, which Electron loads as they are.
npmRebuild: false
# The engine's worker threads start from text, so only native binaries need to be real files.
asarUnpack:
  - '**/*.node'
electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  enableEmbeddedAsarIntegrityValidation: true
  onlyLoadAppFromAsar: true
  grantFileProtocolExtraPrivileges: false
fileAssociations:
  - ext: lmp
    name: LAMMPS script
    mimeType: text/x-lammps
    role: Editor
linux:
  target: [AppImage, deb]
  category: Science
  maintainer: The Lampion developers
mac:
  target: dmg
  category: public.app-category.education
win:
  target: nsis
nsis:
  oneClick: false
  # File associations need it.
  perMachine: true
  allowToChangeInstallationDirectory: true
