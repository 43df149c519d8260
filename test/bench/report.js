export function quantile(samples, share) {
  const sorted = samples.toSorted((a, b) => a - b);
  return sorted[Math.round(share * (sorted.length - 1))];
}

export const median = (samples) => quantile(samples, 0.5);

export const figure = (value) => value.toFixed(value < 100 ? 1 : 0);

/** The median, with the first and third quartile. */
export function spread(samples) {
  return samples
    ? `${figure(median(samples))} (${figure(quantile(samples, 0.25))}–${figure(quantile(samples, 0.75))})`
    : "";
}

export function verdict(value, limit) {
  return `≤ ${figure(limit)}: ${value <= limit ? "met" : `**missed** by ${figure(value - limit)}`}`;
}

export function printTable(title, head, rows) {
  const line = (cells) => `| ${cells.join(" | ")} |`;
  console.log(
    [`\n### ${title}\n`, line(head), `|${"---|".repeat(head.length)}`, ...rows.map(line)].join("\n"),
  );
}
