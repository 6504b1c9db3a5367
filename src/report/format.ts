/** Numbers for people, on pages and at a terminal. */

/** With thousands separated. Fractions keep two decimals, or six digits in all when that is more. */
export function formatNumber(value: number): string {
  if (!Number.isFinite(value)) return String(value);
  const wholeDigits = Math.floor(Math.log10(Math.abs(value) || 1)) + 1;
  const decimals = Number.isInteger(value) ? 0 : Math.min(Math.max(6 - wholeDigits, 2), 12);
  // `toLocaleString` would do, but its first call loads locale data for tens of milliseconds.
  const [whole, fraction = ""] = value.toFixed(decimals).split(".");
  const kept = fraction.replace(/0+$/, "");
  return whole.replace(/\B(?=(\d{3})+$)/g, ",") + (kept ? `.${kept}` : "");
}

/** `0.25 s`, `12.5 s`, `3 min 05 s` or `2 h 03 min`. */
export function formatDuration(seconds: number): string {
  if (seconds < 99.95) return `${Number(seconds.toFixed(seconds < 1 ? 3 : 1))} s`;
  const twoDigits = (value: number): string => String(Math.floor(value)).padStart(2, "0");
  const whole = Math.round(seconds);
  if (whole < 3600) return `${Math.floor(whole / 60)} min ${twoDigits(whole % 60)} s`;
  return `${Math.floor(whole / 3600)} h ${twoDigits((whole % 3600) / 60)} min`;
}

/** `1 route`, `2,500 routes`. */
export function formatCount(count: number, noun: string): string {
  return `${formatNumber(count)} ${noun}${count === 1 ? "" : "s"}`;
}
