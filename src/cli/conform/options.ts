import type { TableFormat } from "../../conformance/case.js";
import type { ReportFormat } from "../../conformance/reports/format-report.js";
import type { TargetOptions } from "../../conformance/targets/open-target.js";
import type { BuildOptions } from "./builds.js";

export interface ConformOptions extends Pick<TargetOptions, "timeout" | "unsupported"> {
  readonly builds: readonly BuildOptions[];
  readonly against?: readonly string[];
  readonly againstCmd?: readonly string[];
  readonly all?: boolean;
  readonly filter?: string;
  readonly expected?: readonly string[];
  readonly edition: "2017" | "2024";
  readonly probes: boolean;
  readonly tableFormat?: TableFormat;
  readonly format: ReportFormat;
  readonly output?: string;
  readonly verbose?: boolean;
  readonly download?: boolean;
  readonly downloadBase?: string;
  readonly cache?: string;
  readonly random?: number;
  readonly seed?: number;
}
