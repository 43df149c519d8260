import type { Review, ReviewTarget } from "@agentyard/core/backend";
import type { Wire } from "../wire.js";

const HEADING = /(?:^|\n)(?:Review comment|Full review comments):\n/;
const FINDING = /^- (?:\[P(\d)\] )?(.*) — (.+):(\d+)-\d+$/;
const SEVERITIES = ["critical", "high", "medium", "low"] as const;

export function reviewTarget(target: ReviewTarget): Wire {
  if (target.type === "commit") return { type: "commit", sha: target.sha };
  return target.type === "branch"
    ? { type: "baseBranch", branch: target.base }
    : { type: "uncommittedChanges" };
}

/** Codex 0.177 gives its reviewer's findings only as text: a line for each, with its body indented below. */
export function parseReview(report: string): Review {
  const [summary = "", ...rest] = report.split(HEADING);
  const findings: Review["findings"] = [];
  for (const line of rest.join("\n").split("\n")) {
    const [, priority, title, path, start] = FINDING.exec(line) ?? [];
    const last = findings.at(-1);
    if (title !== undefined) {
      findings.push({
        title,
        body: "",
        severity: SEVERITIES[Number(priority)] ?? "medium",
        path,
        line: Number(start),
      });
    } else if (last) {
      last.body += `${line.replace(/^ {2}/, "")}\n`;
    }
  }
  if (findings.length === 0) return { summary: report.trim(), findings };
  return {
    summary: summary.trim(),
    findings: findings.map((finding) => ({ ...finding, body: finding.body.trim() })),
  };
}
