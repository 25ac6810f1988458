export {
  calibrate,
  type Calibration,
  type CalibrationOptions,
  type MeasuredStep,
  type MeterReading,
} from './calibration.js';
export { crtDisplay, type DisplayCurve, referenceDisplay } from './display-curves.js';
