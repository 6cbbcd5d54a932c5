/** This file checks once, to say ahead of the first commit whether the hook would refuse it. */
import path from "node:path";
import { Services } from "../../daemon/services.ts";
import { exitStatus, tally } from "../../report/result.ts";
import { count } from "../../report/text.ts";
import { BASELINE_NAME } from "../../workspace/baseline-file.ts";
import { checkProjects } from "../../workspace/check.ts";
import { messageOf } from "../../workspace/errors.ts";
import { BlobStore } from "../../workspace/git/blobs.ts";
import { loadIndex } from "../../workspace/git/load.ts";
import { findRepository } from "../../workspace/git/repository.ts";
import type { GitContext } from "../../workspace/git/run.ts";
import { readStaged } from "../../workspace/git/staged.ts";
import { CONFIG_NAME, type Loaded, loadProjects, nearestConfig } from "../../workspace/projects.ts";
import { isWithin, relativePath } from "../../workspace/paths.ts";
import { defaultRequest } from "../../workspace/request.ts";

const REFUSED = "commits that touch TRLC files would be refused now";

/** Returns the notes to print. It never rejects, as the hooks are in place whatever the check says. */
export async function forecast(start: GitContext): Promise<string[]> {
  const services = new Services();
  try {
    const repository = findRepository(start);
    return [
      ...notesOnInnerConfig(repository.cwd, start.cwd, services),
      ...(await notesOn(repository, start.cwd, services)),
    ];
  } catch (error) {
    return [`${REFUSED}: ${messageOf(error)}`];
  } finally {
    await services.close();
  }
}

/** Other commands apply the nearest configuration, so a user in a subfolder expects the hook to do so too. */
function notesOnInnerConfig(top: string, cwd: string, { disk }: Services): string[] {
  const nearest = nearestConfig(cwd, disk);
  if (nearest === null || !isWithin(path.dirname(nearest), top) || path.dirname(nearest) === top) return [];
  const name = relativePath(top, nearest);
  return [`the hook does not apply ${name}; it reads only the ${CONFIG_NAME} at the top of the repository`];
}

async function notesOn(repository: GitContext, cwd: string, services: Services): Promise<string[]> {
  // Git starts its hooks at the top of the work tree.
  const top = repository.cwd;
  const request = { ...defaultRequest(top), verifyByDefault: true, gitEnvironment: repository.environment };
  const { entries, changes } = await readStaged(repository);
  if (changes.some((change) => change.unmerged)) return [];
  const { loaded, status } = await loadIndex(request, { repository, entries, changes }, services.disk, new BlobStore());
  const problem = await problemIn(loaded, services);
  if (problem === null) return [];

  // The hook reads the index, so what trlc init and trlc baseline have just written does not count yet.
  const untracked = await status.untracked(false);
  const settings = [CONFIG_NAME, BASELINE_NAME].map((name) => path.join(top, name));
  const unstaged = settings.filter((file) => untracked.includes(file) || status.differs(file));
  const run = cwd === top ? "run" : `run in ${top}`;
  const advice = `; trlc hook lists what is wrong. To accept what is there today, ${run}:`;
  if (services.disk.kind(path.join(top, CONFIG_NAME)) === "absent") {
    return [`${REFUSED}: ${problem}${advice} trlc init && trlc baseline`];
  }
  const onDisk = loadProjects(request, services.disk);
  const remaining = await problemIn(onDisk, services);
  if (remaining === null) {
    // A baseline is looked for only beside a trlc.toml that is staged.
    const isNew = (file: string): boolean =>
      untracked.includes(path.join(top, CONFIG_NAME)) && services.disk.kind(file) === "file";
    const names = settings
      .filter((file) => unstaged.includes(file) || isNew(file))
      .map((file) => relativePath(cwd, file));
    if (names.length === 0)
      return [`${REFUSED}: ${problem} in the index, though the work tree passes; trlc hook lists what is wrong`];
    return [`${REFUSED}, because the hook reads the index; run: git add ${names.join(" ")}`];
  }
  const cure = onDisk.kind === "error" ? "" : `${advice} trlc baseline`;
  return [`${REFUSED}: ${remaining}${cure}`];
}

/** Returns why the hook would refuse these projects, or null if it would not. */
async function problemIn(loaded: Loaded, services: Services): Promise<string | null> {
  if (loaded.kind === "error") return loaded.message;
  // The verifier only warns, so it is worth its time only where warnings fail the check.
  const projects = loaded.projects.map((project) =>
    project.errorOnWarnings ? project : { ...project, options: { ...project.options, verify: false } },
  );
  const { result } = await checkProjects(services.engine(true), projects);
  if (exitStatus(result) === 0) return null;
  const { errors, warnings } = tally(result);
  return `the check finds ${errors > 0 ? count(errors, "error") : count(warnings, "warning")}`;
}
