// VS Code stores these names with a window's tabs, and restores the panels by them, so they must never change.
export const PHONE_VIEW = 'microbrowser.phone';
export const CONSOLE_VIEW = 'microbrowser.console';
export const GALLERY_VIEW = 'microbrowser.gallery';
