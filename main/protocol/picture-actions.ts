/** The actions of the 3D view and of the Images panel. */
import type { Action } from './actions.ts';

export const VIEWER_ACTIONS = {
  openInViewer: { menu: '3D', label: 'Open a File in 3D…' },
  previewScript: { menu: '3D', label: "Preview the Editor's Script or File in 3D" },
  fitView: { menu: '3D', label: 'Fit the 3D View', startsSection: true },
  lookAlongX: { menu: '3D', label: 'Look Along x' },
  lookAlongY: { menu: '3D', label: 'Look Along y' },
  lookAlongZ: { menu: '3D', label: 'Look Along z' },
  togglePerspective: { menu: '3D', label: 'Perspective' },
  toggleViewOptions: { menu: '3D', label: 'Display Options' },
  playTrajectory: { menu: '3D', label: 'Play the Trajectory', startsSection: true },
  previousFrame: { menu: '3D', label: 'Show the Previous Frame' },
  nextFrame: { menu: '3D', label: 'Show the Next Frame' },
  loopTrajectory: { menu: '3D', label: 'Loop the Trajectory' },
  copyDumpImage: { menu: '3D', label: 'Copy as dump image Command', startsSection: true },
  copyView: { menu: '3D', label: 'Copy the 3D View' },
  exportView: { menu: '3D', label: 'Export the 3D View as PNG' },
  exportTrajectoryGif: { menu: '3D', label: 'Export the Trajectory as GIF' },
  exportTrajectoryMp4: { menu: '3D', label: 'Export the Trajectory as MP4' },
  exportTrajectoryWebm: { menu: '3D', label: 'Export the Trajectory as WebM' },
} satisfies Record<string, Action>;

export const IMAGE_ACTIONS = {
  openImages: { menu: 'Images', label: 'Open Images…' },
  playImages: { menu: 'Images', label: 'Play the Images', startsSection: true },
  previousImage: { menu: 'Images', label: 'Show the Previous Image' },
  nextImage: { menu: 'Images', label: 'Show the Next Image' },
  loopImages: { menu: 'Images', label: 'Loop the Images' },
  zoomImageIn: { menu: 'Images', label: 'Enlarge the Image', startsSection: true },
  zoomImageOut: { menu: 'Images', label: 'Shrink the Image' },
  fitImage: { menu: 'Images', label: 'Fit the Image to the Panel' },
  rotateImage: { menu: 'Images', label: 'Rotate the Image' },
  mirrorImage: { menu: 'Images', label: 'Mirror the Image' },
  copyImage: { menu: 'Images', label: 'Copy the Image', startsSection: true },
  exportImage: { menu: 'Images', label: 'Export the Image as PNG' },
  exportImagesGif: { menu: 'Images', label: 'Export the Images as GIF' },
  exportImagesMp4: { menu: 'Images', label: 'Export the Images as MP4' },
  exportImagesWebm: { menu: 'Images', label: 'Export the Images as WebM' },
} satisfies Record<string, Action>;
