/** Layout, fonts and painting. The hosts import only what is listed here. */

export { highlightsOf, scrollToShow, sourceAt, type DrawnPage, type Point } from './source-map';
export { regionsOf } from './telephone/regions';
