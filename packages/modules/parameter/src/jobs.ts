import type { SpecialAssociation } from '@zshkit/core';
import { type JobInfo, tablesOf } from '@zshkit/shell';

/** By number, or by a reference such as `%+`, `%sleep` or `%?text`. */
function findJob(jobs: readonly JobInfo[], key: string): JobInfo | undefined {
  const reference = key.replace(/^%/, '');
  if (/^\d+$/.test(reference)) return jobs.find((job) => job.number === Number(reference));
  if (/^[+%]?$/.test(reference)) return jobs.at(-1);
  if (reference === '-') return jobs.at(-2);
  const anywhere = reference.startsWith('?');
  return jobs.findLast(({ text }) =>
    anywhere ? text.includes(reference.slice(1)) : text.startsWith(reference),
  );
}

export function jobAssociation(show: (job: JobInfo, all: readonly JobInfo[]) => string): SpecialAssociation {
  return {
    type: 'association',
    keys: (zsh) =>
      tablesOf(zsh)
        .jobs()
        .map((job) => String(job.number)),
    get(zsh, key) {
      const jobs = tablesOf(zsh).jobs();
      const job = findJob(jobs, key);
      return job && show(job, jobs);
    },
  };
}

export function describeState(job: JobInfo, all: readonly JobInfo[]): string {
  const mark = job === all.at(-1) ? '+' : job === all.at(-2) ? '-' : '';
  return [job.state, mark, ...job.pids.map((pid) => `${pid}=${job.state}`)].join(':');
}
