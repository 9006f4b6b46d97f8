/** Where this machine serves pages. It is fixed because phones keep it in their configuration. */
export const APP_PORT = 8040;

/** Where this machine takes events and poll results. */
export const REPORT_PORT = 8041;

export const LAST_PORT = 65535;
