/** Models, firmware, elements, URIs and parameters, as tables. The hosts import only what is listed here. */

export type { DisplayId, Rect, Size } from './displays';
export { FIRMWARE, FIRMWARE_IDS, type Firmware, type FirmwareId, type Priority } from './firmware';
export { INPUT_LIMITS, PHONE_LIMITS } from './limits';
export { APP_PORT, LAST_PORT, REPORT_PORT } from './local-ports';
export { DEFAULT_MODEL, MODELS, NOT_DRAWN, TARGET_MODELS, type Model, type ModelId } from './models';
export { findParameter, type ParameterName } from './parameters';
export type { Severity } from './severity';
export { findModel, nearestTarget, parseFirmware, resolveTarget, type Target } from './target';
export { URI_LIST_TYPE, type KeyName } from './uris';
