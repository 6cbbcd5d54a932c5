// Tells the inputs of a repository's own tests from its requirements. A name alone never excludes a file: the file
// must also clash with many others, or be unreadable, or lie among such files with no link to the requirements.

import path from "node:path";
import { groupBy } from "../model/group-by.ts";
import { ancestry, findClashes } from "../workspace/inference/clashes.ts";
import { type PackageFile, packagesOf } from "../workspace/inference/package-file.ts";
import type { Entry } from "../workspace/inference/tables.ts";
import { isWithin } from "../workspace/paths.ts";

/** Why a file counts as test data. */
export type TestData = Map<PackageFile, "clash" | "broken" | "neighbour">;

const TEST_FOLDER =
  /(?:^|[-_. ])(?:(?:unit|system|integration)?tests?|testing|test(?:data|cases?|suites?|files)|fixtures?|golden|regressions?)(?:$|[-_. ])|^(?:invalid|broken|bad|negative)$/i;
const SAMPLE_FOLDER = /(?:^|[-_. ])(?:examples?|samples?|demos?|tutorials?|templates?)$/i;
const REQUIREMENTS_FOLDER = /^(?:tests?[-_ ])?(?:requirements?|reqs?|specs?|specifications?)$/i;

// Up to this many test folders are checked as projects of their own. More would bury the configuration.
const MOST_TEST_PROJECTS = 5;

// A folder is left out as a whole once this many of its subfolders, and more than half of them, are test data.
const FEWEST_CASES_OF_A_SUITE = 3;

/** Finds the files in test folders that reuse the names of many others. */
export function clashingTestData(root: string, files: readonly PackageFile[]): TestData {
  const cases = new Set<string>();
  for (const { homes, roots } of findClashes(files)) {
    homes.forEach((home, index) => {
      const suite = suiteOf(root, home, TEST_FOLDER);
      if (suite === undefined || holdsRequirements(suite, home)) return;
      const folder = roots[index] ?? home;
      cases.add(isWithin(suite, folder) ? childOf(suite, home) : folder);
    });
  }
  if (cases.size <= MOST_TEST_PROJECTS) return new Map();
  const isInCase = ({ key }: PackageFile): boolean => ancestry(key).some((folder) => cases.has(folder));
  const isTestInput = (file: PackageFile): boolean => isInCase(file) && mayBeBrokenOnPurpose(root, file);
  return new Map(files.filter(isTestInput).map((file) => [file, "clash"]));
}

/** Whether the file lies in a folder of tests or samples, and not among the requirements for those. */
export function mayBeBrokenOnPurpose(root: string, { key }: PackageFile): boolean {
  const folder = path.dirname(key);
  const suite = suiteOf(root, folder, TEST_FOLDER) ?? suiteOf(root, folder, SAMPLE_FOLDER);
  return suite !== undefined && !holdsRequirements(suite, folder);
}

/** Adds the remaining cases of each test suite that is mostly test data, unless they have to do with other files. */
export function withNeighbours(root: string, files: readonly PackageFile[], known: TestData): TestData {
  const isInTests = (file: PackageFile): boolean =>
    suiteOf(root, path.dirname(file.key), TEST_FOLDER) !== undefined && mayBeBrokenOnPurpose(root, file);
  const realPackages = new Set(files.filter((file) => !isInTests(file)).flatMap(packagesOf));
  const testData = new Map(known);
  for (const folder of new Set([...known.keys()].flatMap(({ key }) => ancestry(path.dirname(key))))) {
    if (suiteOf(root, folder, TEST_FOLDER) === undefined) continue;
    const inner = files.filter(({ key }) => isWithin(key, folder));
    const cases = [...groupBy(inner, ({ key }) => childOf(folder, path.dirname(key))).values()];
    const size = cases.filter((members) => members.some((file) => known.has(file))).length;
    if (size < FEWEST_CASES_OF_A_SUITE || size * 2 <= cases.length) continue;
    for (const members of cases) {
      const kept = members.filter((file) => !known.has(file));
      const isApart = kept.every((file) => isInTests(file) && !packagesOf(file).some((name) => realPackages.has(name)));
      if (isApart) for (const file of kept) testData.set(file, "neighbour");
    }
  }
  return testData;
}

/** Names the test data by the fewest paths that hold no other TRLC file and do not reach out of the test folders. */
export function exclusionsOf(root: string, files: readonly PackageFile[], testData: TestData): Entry[] {
  const occupied = new Set(files.filter((file) => !testData.has(file)).flatMap(({ key }) => ancestry(key)));
  const coverOf = ({ key }: PackageFile): string => {
    const suite = suiteOf(root, path.dirname(key), TEST_FOLDER) ?? path.dirname(key);
    return ancestry(key).findLast((each) => isWithin(each, suite) && !occupied.has(each)) ?? key;
  };
  return [...groupBy(testData.keys(), coverOf)]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([cover, members]) => {
      const causes = new Set(members.map((file) => testData.get(file)));
      const reasons = [
        ...(causes.has("clash") ? ["reuses the names of other packages or objects"] : []),
        ...(causes.has("broken") ? ["has files that cannot be read, probably on purpose"] : []),
      ];
      const kind = suiteOf(root, cover, TEST_FOLDER) === undefined ? "a sample" : "test data";
      return { path: cover, reason: reasons.length === 0 ? kind : `${kind}: it ${reasons.join(", and ")}` };
    });
}

/** Finds the highest folder below the root, up to `folder` itself, that has such a name. */
function suiteOf(root: string, folder: string, name: RegExp): string | undefined {
  return ancestry(folder).findLast((each) => each !== root && isWithin(each, root) && name.test(path.basename(each)));
}

/** `tests/requirements` and `test_specs` hold the requirements of the tests, which are as real as any. */
function holdsRequirements(suite: string, folder: string): boolean {
  return [suite, childOf(suite, folder)].some((each) => REQUIREMENTS_FOLDER.test(path.basename(each)));
}

/** Returns the subfolder of `outer` that holds `inner`, or `outer` if the two are the same. */
function childOf(outer: string, inner: string): string {
  return ancestry(inner).find((each) => path.dirname(each) === outer) ?? outer;
}
