/** An error means that the phone shows an error, or that the feature cannot work. */
export type Severity = 'error' | 'warning' | 'info' | 'hint';
