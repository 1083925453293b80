export { InputError } from "../input/input-error";
export { differencePlot } from "./difference";
export { type DistributionPlotOptions, distributionPlot, type LabelledDistribution } from "./distribution";
export { type ForestPlotOptions, forestPlot } from "./forest";
export type { LabelledInterval } from "./forest-rows";
export type { PanelOptions, PlotOptions, TimePlotOptions } from "./options";
export { type PValueFunction, type PValuePlotOptions, pValuePlot } from "./p-value";
export { type PlottedFit, type RegressionPlotOptions, regressionPlot } from "./regression";
export { type LabelledCurve, type SurvivalPlotOptions, survivalPlot } from "./survival";
