import type { ProbeResult } from "@agentyard/core";
import { EXIT } from "../exit-codes.js";
import { BACKEND_IDS, findBackends, installPackage } from "../packages.js";
import { screen } from "../terminal/screen.js";
import { table } from "../terminal/text.js";

interface Finding extends ProbeResult {
  backend: string;
  /** Whether the backend's own package is installed. */
  package: boolean;
}

async function examine(id: string): Promise<Finding> {
  const [backend] = await findBackends([id]);
  if (!backend) return { backend: id, package: false, installed: false, fix: installPackage(id) };
  return { backend: id, package: true, ...(await backend.probe()) };
}

function versionOf({ version, testedVersion }: Finding): string {
  if (!version || !testedVersion) return version ?? "unknown";
  const order = version.localeCompare(testedVersion, "en", { numeric: true });
  return `${version} (${order === 0 ? "tested" : `${order < 0 ? "older" : "newer"} than the tested ${testedVersion}`})`;
}

function rowOf(finding: Finding): string[] {
  const { backend, installed, loggedIn, fix = "" } = finding;
  if (!installed) return [backend, finding.package ? "no" : "no package", "-", "-", fix];
  return [
    backend,
    "yes",
    versionOf(finding),
    loggedIn === undefined ? "unknown" : loggedIn ? "yes" : "no",
    fix,
  ];
}

export async function doctor(ids: string[], { json }: { json?: boolean }): Promise<void> {
  screen.spin("Checking");
  const findings = await Promise.all((ids.length > 0 ? ids : BACKEND_IDS).map(examine));
  screen.spin(undefined);
  if (json) screen.json(findings);
  else screen.write(table([["BACKEND", "INSTALLED", "VERSION", "LOGGED IN", "FIX"], ...findings.map(rowOf)]));
  const installed = findings.filter((finding) => finding.installed);
  if (installed.some(({ loggedIn }) => loggedIn !== false)) return;
  screen.note("No backend is ready. Run the fix for one, then `agentyard doctor` again.", "yellow");
  process.exitCode = installed.length > 0 ? EXIT.notLoggedIn : EXIT.notInstalled;
}
