/** What a file is, and the markup in it. The hosts import only what is listed here. */

export { classify, type Classification, type Relations } from './classify';
export { examine, roughText } from './examine';
export { isScenarioName, nonMarkupNameOf } from './file-names';
export { kindOfFile, kindOfOutput, type DocumentKind } from './kinds';
export { documentReaderFor, readDocument, type DocumentReader, type PhoneDocument } from './read-document';
export { referencesOf } from './references';
