// The park's clock, and the grouping of a range of buckets into bars.

const MINUTE = 60;
const HOUR = 3600;
export const DAY = 86400;
const SIZES = [5, 15, MINUTE, 5 * MINUTE, 15 * MINUTE, HOUR, 3 * HOUR, 6 * HOUR, DAY, 7 * DAY];
const MONTH = 31 * DAY;
const MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];
const WEEKDAYS = ["Sun", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat"];
const MOST_BARS = 400;

/** @typedef {{from: number, to: number}} Range A run of buckets; `to` is exclusive. */

export class Clock {
  /** @param {import("./data.js").Run} run */
  constructor(run) {
    this.run = run;
  }

  /**
   * The epoch second at which a bucket starts.
   * @param {number} bucket
   */
  second(bucket) {
    return Math.min(this.run.end, this.run.start + bucket * this.run.bucketSeconds);
  }

  /** @param {Range} range */
  seconds(range) {
    return this.second(range.to) - this.second(range.from);
  }

  /**
   * A date whose UTC fields show the park's clock as a bucket starts.
   * @param {number} bucket
   */
  local(bucket) {
    const offset = this.run.offsets.findLast(([first]) => first <= bucket)?.[1] ?? 0;
    return new Date((this.second(bucket) + offset) * 1000);
  }

  /**
   * Whether a new stretch of the local clock begins with a bucket. Weeks begin on Monday.
   * @param {number} bucket
   * @param {number} size in seconds, where 31 days or more mean whole calendar months
   */
  begins(bucket, size) {
    const [before, now] = [bucket - 1, bucket].map((at) => {
      const date = this.local(Math.max(0, at));
      const seconds = date.getTime() / 1000 + 3 * DAY - (at < 0 ? this.run.bucketSeconds : 0);
      const shifted = new Date((seconds - 3 * DAY) * 1000);
      return size >= MONTH
        ? Math.floor((shifted.getUTCFullYear() * 12 + shifted.getUTCMonth()) / Math.round(size / MONTH))
        : Math.floor(seconds / size);
    });
    return before !== now;
  }

  /**
   * The day, week or month that holds a bucket.
   * @param {number} bucket
   * @param {number} size
   * @returns {Range}
   */
  around(bucket, size) {
    let from = bucket;
    let to = bucket + 1;
    while (from > 0 && !this.begins(from, size)) from--;
    while (to < this.run.buckets && !this.begins(to, size)) to++;
    return { from, to };
  }

  /**
   * Cuts a range into as many bars as can be told apart.
   * @param {Range} range
   */
  bars(range) {
    const single = range.to - range.from <= MOST_BARS;
    const size = single ? this.run.bucketSeconds : (SIZES.find((s) => this.seconds(range) / s <= MOST_BARS) ?? MONTH);
    /** @type {Range[]} */
    const bars = [];
    for (let from = range.from, to = from + 1; to <= range.to; to++) {
      if (single || to === range.to || this.begins(to, size)) {
        bars.push({ from, to });
        from = to;
      }
    }
    return { bars, size };
  }

  /**
   * The label under each bar; most are empty.
   * @param {Range[]} bars
   * @param {number} most
   */
  ticks(bars, most) {
    const seconds = bars.reduce((sum, bar) => sum + this.seconds(bar), 0);
    const size = [...SIZES, MONTH, 3 * MONTH].find((s) => seconds / s <= most) ?? 12 * MONTH;
    return bars.map((bar, index) => {
      const previous = bars[index - 1]?.from ?? bar.from - 1;
      let begins = false;
      for (let bucket = previous + 1; bucket <= bar.from; bucket++) begins ||= this.begins(bucket, size);
      const date = this.local(bar.from);
      if (!begins) return "";
      if (size >= MONTH) return `${MONTHS[date.getUTCMonth()]}${date.getUTCMonth() ? "" : ` ${date.getUTCFullYear()}`}`;
      return size >= DAY || timeOfDay(date) === "00:00" ? dayOfYear(date) : timeOfDay(date);
    });
  }

  /** @param {Range} range */
  describe(range) {
    const [from, to] = [this.local(range.from), this.local(range.to)];
    const whole = (/** @type {Date} */ date) => `${dayOfYear(date)} ${date.getUTCFullYear()}`;
    const lastDay = new Date(to.getTime() - 1);
    const oneDay = whole(from) === whole(lastDay);
    if (timeOfDay(from) === "00:00" && timeOfDay(to) === "00:00") {
      return oneDay ? whole(from) : `${whole(from)} to ${whole(lastDay)}`;
    }
    return `${whole(from)}, ${timeOfDay(from)} to ${oneDay ? "" : `${whole(to)}, `}${timeOfDay(to)}`;
  }
}

/** @param {Date} date */
function dayOfYear(date) {
  return `${WEEKDAYS[date.getUTCDay()]} ${date.getUTCDate()} ${MONTHS[date.getUTCMonth()]}`;
}

/** @param {Date} date */
function timeOfDay(date) {
  return date.toISOString().slice(11, date.getUTCSeconds() ? 19 : 16);
}

/** @param {number} seconds */
export function duration(seconds) {
  if (seconds >= MONTH) return "a month";
  if (seconds % DAY === 0) return seconds === DAY ? "a day" : `${seconds / DAY} days`;
  if (seconds % HOUR === 0) return `${seconds / HOUR} h`;
  return seconds % MINUTE === 0 ? `${seconds / MINUTE} min` : `${seconds} s`;
}
