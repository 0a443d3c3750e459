import { type Job, jobText, visibleJobs } from '../../process/jobs';
import type { Shell } from '../../shell';

/** The current job first, then the previous one. A stopped job comes before those that run. */
export function byCurrency(shell: Shell): Job[] {
  const newestFirst = visibleJobs(shell).reverse();
  return [...newestFirst.filter((job) => job.stoppedBy), ...newestFirst.filter((job) => !job.stoppedBy)];
}

/** The job that `%1`, `%+`, `%name` or `%?text` stands for, or the message that says there is none. */
export function findJob(shell: Shell, word: string): Job | string {
  const jobs = byCurrency(shell);
  const key = word.replace(/^%/, '');
  if (word.startsWith('%') && /^(?:[-+%]?|\d+)$/.test(key)) {
    const job = /\d/.test(key)
      ? jobs.find(({ number }) => number === Number(key))
      : jobs[key === '-' ? 1 : 0];
    return job ?? `${word}: no such job`;
  }
  const matches = (text: string): boolean =>
    word.startsWith('%?') ? text.includes(key.slice(1)) : text.startsWith(key);
  return jobs.find((job) => matches(jobText(job))) ?? `job not found: ${key}`;
}
