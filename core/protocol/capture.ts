/** The bare picture, as a VVX has it, and then the address that a person types, which may be a page around it. */
export const CAPTURE_PATHS = ['/captureScreen/mainScreen', '/captureScreen'] as const;

export const CAPTURE_STEPS =
  'Screen capture needs firmware 3.2 or later, and two steps. First set up.screenCapture.enabled="1". Then, after ' +
  'every restart, switch on Menu > Settings > Basic > Preferences > Screen Capture on the phone.';
