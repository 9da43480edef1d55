# The installers: `npm run installers`.
appId: org.lampion.ide
productName: Lampion
icon: resources/icons/icon.png
directories:
  output: release
files:
  - dist
  - resources
  - LICENSE
  - '!**/*.map'
  - '!dist/{types,.*}'
  - '!node_modules/better-sqlite3/{build,deps,src}'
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
  # Setting a fuse breaks Electron's own signature, without which Apple's processors run nothing.
  resetAdHocDarwinSignature: true
fileAssociations:
  - ext: lmp
    # On Windows this is a key of the registry.
    name: Lampion.Script
    description: LAMMPS script
    mimeType: text/x-lammps
    role: Editor
linux:
  target: [AppImage, deb]
  category: Science
  syncDesktopName: true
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
