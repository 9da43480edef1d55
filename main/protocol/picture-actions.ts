/** The actions of the 3D view and of the Images panel. */
import type { Action } from './actions.ts';

export const VIEWER_ACTIONS = {
  openInViewer: { menu: 'Pictures', label: 'Open a File in 3D…' },
  previewScript: { menu: 'Pictures', label: "Preview the Editor's Script or File in 3D" },
  fitView: { menu: 'Pictures', label: 'Fit the 3D View' },
  togglePerspective: { menu: 'Pictures', label: 'Perspective' },
  playTrajectory: { menu: 'Pictures', label: 'Play the Trajectory' },
  previousFrame: { menu: 'Pictures', label: 'Show the Previous Frame' },
  nextFrame: { menu: 'Pictures', label: 'Show the Next Frame' },
  copyDumpImage: { menu: 'Pictures', label: 'Copy as dump image Command' },
  copyView: { menu: 'Pictures', label: 'Copy the 3D View' },
  exportView: { menu: 'Pictures', label: 'Export the 3D View as PNG' },
  exportTrajectoryGif: { menu: 'Pictures', label: 'Export the Trajectory as GIF' },
  exportTrajectoryMp4: { menu: 'Pictures', label: 'Export the Trajectory as MP4' },
  exportTrajectoryWebm: { menu: 'Pictures', label: 'Export the Trajectory as WebM' },
} satisfies Record<string, Action>;

export const IMAGE_ACTIONS = {
  openImages: { menu: 'Pictures', label: 'Open Images…', startsSection: true },
  playImages: { menu: 'Pictures', label: 'Play the Images' },
  previousImage: { menu: 'Pictures', label: 'Show the Previous Image' },
  nextImage: { menu: 'Pictures', label: 'Show the Next Image' },
  zoomImageIn: { menu: 'Pictures', label: 'Enlarge the Image' },
  zoomImageOut: { menu: 'Pictures', label: 'Shrink the Image' },
  fitImage: { menu: 'Pictures', label: 'Fit the Image to the Panel' },
  rotateImage: { menu: 'Pictures', label: 'Rotate the Image' },
  mirrorImage: { menu: 'Pictures', label: 'Mirror the Image' },
  copyImage: { menu: 'Pictures', label: 'Copy the Image' },
  exportImage: { menu: 'Pictures', label: 'Export the Image as PNG' },
  exportImagesGif: { menu: 'Pictures', label: 'Export the Images as GIF' },
  exportImagesMp4: { menu: 'Pictures', label: 'Export the Images as MP4' },
  exportImagesWebm: { menu: 'Pictures', label: 'Export the Images as WebM' },
} satisfies Record<string, Action>;
