// Models with the rules that requirements teams write about wording, identifiers, dates and versions.

export interface WordingModel {
  readonly name: string;
  readonly text: string;
  /** The tags that the verifier must report, in order, with `vcg-always-false` and `vcg-unsatisfiable-type` enabled. */
  readonly tags: readonly string[];
}

const NULL = "vcg-evaluation-of-null";

function model(name: string, components: string, checks: string, tags: string[] = [], preamble = ""): WordingModel {
  return { name, text: `package Rules\n${preamble}\ntype Req { ${components} }\nchecks Req {${checks}\n}\n`, tags };
}

// TRLC keeps each backslash in a string.
const { raw } = String;

export const WORDING_MODELS: readonly WordingModel[] = [
  model(
    "one shall",
    "text String",
    raw`
  matches(text, "(?s).*\bshall\b"), fatal "needs shall"
  not matches(text, "(?s).*\bshall\b.*\bshall\b"), fatal "one shall only"
  len(text) in 30 .. 1000, "length"`,
  ),
  model(
    "mail of the owner",
    "owner String  reviewer optional String",
    raw`
  matches(owner, "^[\w.+-]+@[\w-]+(\.[\w-]+)+$"), fatal "mail"
  endswith(owner, "@example.org"), fatal "domain"
  reviewer != owner implies startswith(reviewer, "qa."), "reviewer"`,
    [NULL],
  ),
  model(
    "weak words",
    "text String",
    raw`
  matches(text, "(?s).*\b(shall|must)\b"), fatal "needs a modal verb"
  not matches(text, "(?is).*\b(should|may|might|could)\b"), fatal "weak verb"
  not matches(text, "(?is).*\b(fast|easy|adequate|user-friendly|as appropriate)\b"), fatal "vague"
  not matches(text, "(?s).*\b(and/or|etc\.)"), warning "open list"
  len(text) <= 400, warning "long"`,
  ),
  model(
    "a whole sentence",
    "text String",
    raw`
  matches(text, "^[A-Z]"), fatal "capital"
  endswith(text, "."), fatal "full stop"
  len(text) >= 40, fatal "short"
  " shall " in text, fatal "shall"
  "  " not in text, fatal "two blanks"
  not matches(text, "(?s).*[.!?]\s+[A-Z]"), "one sentence"`,
  ),
  model(
    "sentence patterns",
    "kind Kind  text String",
    raw`
  kind == Kind.always implies matches(text, "^The \w+( \w+)* shall .+\.$"), fatal "ubiquitous"
  kind == Kind.event implies matches(text, "^When .+, the \w+( \w+)* shall .+\.$"), fatal "event"
  kind == Kind.state implies matches(text, "^While .+, the \w+( \w+)* shall .+\.$"), fatal "state"
  kind == Kind.fault implies matches(text, "^If .+, then the \w+( \w+)* shall .+\.$"), fatal "fault"
  not matches(text, "(?s).*\bshall not\b"), warning "negative"
  len(text) in 25 .. 500, "length"`,
    [],
    "enum Kind { always event state fault }",
  ),
  model(
    "placeholders",
    "text String  status Status",
    raw`
  len(text) > 20, fatal "short"
  status == Status.released implies not matches(text, "(?is).*\b(tbd|tbc|todo|fixme)\b"), fatal "unfinished"
  status != Status.draft implies "???" not in text, fatal "question"
  matches(text, "(?s).*\bshall\b") or status == Status.draft, "shall"`,
    [],
    "enum Status { draft reviewed released }",
  ),
  model(
    "passive voice",
    "text Markup_String",
    raw`
  matches(text, "(?s)^The \w+ shall\b"), fatal "subject"
  not matches(text, "(?s).*\bshall be \w+ed\b"), fatal "passive"
  not matches(text, "(?is).*\b(it|they|this)\b"), warning "pronoun"
  not matches(text, "(?is).*\b(all|always|never|every)\b"), warning "absolute"`,
  ),
  model(
    "numbers with units",
    "text String  timed Boolean",
    raw`
  matches(text, "(?s).*\bshall\b"), fatal "shall"
  timed implies matches(text, "(?s).*\bwithin \d+(\.\d+)? ?(us|ms|s)\b"), fatal "deadline"
  not matches(text, "(?s).*\b\d+,\d+\b"), fatal "decimal comma"
  not matches(text, "(?s).*\b(about|roughly|approximately) \d"), "estimate"`,
  ),
  model(
    "white space",
    "title String",
    raw`
  len(title) in 5 .. 80, fatal "length"
  not matches(title, "^\s"), fatal "leading blank"
  not matches(title, "(?s).*\s$"), fatal "trailing blank"
  not matches(title, "(?s).*\n"), fatal "one line"
  not endswith(title, "."), fatal "full stop"
  matches(title, "^[ -~]*$"), warning "ASCII"`,
  ),
  model(
    "count of words",
    "text String",
    raw`
  matches(text, "^\S+(\s+\S+){7,}$"), fatal "eight words at least"
  not matches(text, "^\S+(\s+\S+){50,}"), fatal "fifty words at most"
  matches(text, "(?s).*\bshall\b"), fatal "shall"
  not matches(text, "(?s).*\b(\w+) \1\b"), warning "a word twice"`,
  ),
  model(
    "rationale",
    "text String  rationale optional String  note optional String",
    raw`
  matches(text, "(?s).*\bshall\b"), fatal "shall"
  rationale != null implies not matches(rationale, "(?s).*\bshall\b"), fatal "hidden requirement"
  rationale != null implies len(rationale) >= 30, fatal "short"
  (rationale == null or note == null) or rationale != note, "repeated"
  note == null or text not in note, warning "quotes the text"`,
  ),
  model(
    "an unguarded rationale",
    "text String  rationale optional String",
    raw`
  matches(text, "(?s)^[A-Z].*\bshall\b.*\.$"), fatal "sentence"
  len(text) in 30 .. 1000, fatal "length"
  matches(rationale, "(?s).*\bbecause\b"), warning "reason"`,
    [NULL],
  ),
  model(
    "user story",
    "story String  criteria String [1 .. *]",
    raw`
  matches(story, "(?s)^As an? .+, I want .+ so that .+\.$"), fatal "form"
  (forall each in criteria => matches(each, "(?s)^Given .+ when .+ then .+")), fatal "criteria"
  (forall each in criteria => len(each) <= 300), warning "long"
  len(criteria) <= 10, warning "many"
  criteria[0] != story, "repeated"`,
    ["vcg-always-true"],
  ),
  model(
    "German wording",
    "text String",
    raw`
  matches(text, "(?s)^(Das|Der|Die) \w+ (muss|müssen)\b"), fatal "muss"
  not matches(text, "(?is).*\b(möglichst|ungefähr|gegebenenfalls)\b"), fatal "vague"
  len(text) in 40 .. 600, fatal "length"
  endswith(text, "."), "full stop"`,
  ),
  model(
    "identifier",
    "id String",
    raw`
  matches(id, "^[A-Z]{2,5}-[A-Z]{2,8}-\d{3,5}$"), fatal "form"
  startswith(id, "SYS-") or startswith(id, "SW-") or startswith(id, "HW-"), fatal "level"
  not endswith(id, "-000"), fatal "reserved"
  len(id) <= 16, warning "long"`,
  ),
  model(
    "identifier of the parent",
    "id String  parent optional String",
    raw`
  matches(id, "^REQ-\d+(\.\d+)*$"), fatal "form"
  parent != null implies matches(parent, "^REQ-\d+(\.\d+)*$"), fatal "form of the parent"
  parent != id, fatal "its own parent"
  parent != null implies startswith(id, parent + "."), "below the parent"`,
  ),
  model(
    "identifier by level",
    "level Level  id String",
    raw`
  matches(id, "^[A-Z]+_[0-9]{4}$"), fatal "form"
  startswith(id, (if level == Level.system then "SYS_" elsif level == Level.software then "SWE_" else "HWE_")), fatal "prefix"
  not matches(id, "^.*_9\d{3}$"), warning "for experiments"`,
    [],
    "enum Level { system software hardware }",
  ),
  model(
    "names of signals",
    "name String  alias optional String",
    raw`
  matches(name, "^[a-z][a-z0-9]*(_[a-z0-9]+)*$"), fatal "snake case"
  len(name) in 8 .. 31, fatal "length"
  matches(name, "^.*_(ms|kmh|bar|pct)$"), fatal "unit"
  not startswith(name, "tmp_"), "temporary"
  alias != null implies matches(alias, "^([A-Z][a-z0-9]+)+$"), "camel case"`,
  ),
  model(
    "tickets",
    "tickets String [1 .. 8]",
    raw`
  (forall each in tickets => matches(each, "^[A-Z][A-Z0-9]+-[1-9]\d*$")), fatal "form"
  (exists each in tickets => startswith(each, "SAFE-")), fatal "safety ticket"
  len(tickets) >= 2 implies tickets[0] != tickets[1], "twice"
  (forall each in tickets => len(each) <= 12), warning "long"`,
  ),
  model(
    "UUID",
    "uuid String  replaces optional String",
    raw`
  matches(uuid, "^[0-9a-f]{8}-[0-9a-f]{4}-4[0-9a-f]{3}-[89ab][0-9a-f]{3}-[0-9a-f]{12}$"), fatal "form"
  not startswith(uuid, "00000000"), fatal "placeholder"
  replaces != null implies len(replaces) == 36, fatal "length"
  replaces != uuid, "replaces itself"`,
  ),
  model(
    "links",
    "url String",
    raw`
  matches(url, "^https://[\w-]+(\.[\w-]+)+(/[\w./%-]*)?(#[\w-]+)?$"), fatal "form"
  startswith(url, "https://docs.example.org/"), fatal "host"
  ".." not in url, fatal "climbs"
  len(url) <= 200, warning "long"`,
  ),
  model(
    "paths of tests",
    "file String  function String",
    raw`
  matches(file, "^([\w-]+/)*[\w-]+\.(c|cpp|py|rs)$"), fatal "path"
  startswith(file, "tests/"), fatal "folder"
  endswith(file, ".py") implies matches(function, "^test_\w+$"), fatal "name"
  len(file) + len(function) < 120, warning "long"`,
  ),
  model(
    "clauses of standards",
    "source String",
    raw`
  matches(source, "^(ISO|IEC|EN) \d{3,5}(-\d{1,2})?:(19|20)\d\d(, \d+(\.\d+)*)?$"), fatal "form"
  "26262" in source implies ":2018" in source, fatal "edition"
  "," in source, warning "no clause"`,
  ),
  model(
    "date",
    "date String",
    raw`
  matches(date, "^\d{4}-(0[1-9]|1[0-2])-(0[1-9]|[12]\d|3[01])$"), fatal "form"
  startswith(date, "20"), fatal "century"
  not matches(date, "^.{5}02-3"), fatal "February"
  not matches(date, "^.{5}(04|06|09|11)-31"), "thirty days"`,
  ),
  model(
    "a redundant length",
    "date String",
    raw`
  matches(date, "^[0-9]{4}-[0-9]{2}-[0-9]{2}\Z"), fatal "form"
  len(date) == 10, "length"`,
    ["vcg-always-true"],
  ),
  model(
    "time of the review",
    "created String  reviewed optional String  approved Boolean",
    raw`
  matches(created, "^\d{4}-\d\d-\d\dT([01]\d|2[0-3]):[0-5]\d:[0-5]\d(Z|[+-]\d\d:\d\d)$"), fatal "form"
  endswith(created, "Z"), fatal "UTC"
  approved implies reviewed != null, fatal "not reviewed"
  approved implies matches(reviewed, "^\d{4}-\d\d-\d\dT[\d:]{8}Z$"), fatal "form of the review"
  reviewed != created, warning "reviewed at once"`,
  ),
  model(
    "dates as tuples",
    "start Date  end optional Date",
    raw`
  start.year >= 2020, fatal "early"
  end != null implies start.year * 10000 + start.month * 100 + start.day <= end.year * 10000 + end.month * 100 + end.day, "order"`,
    [],
    `tuple Date { year Integer  month Integer  day Integer }
checks Date {
  year in 1990 .. 2100, fatal "year"
  month in 1 .. 12, fatal "month"
  day in 1 .. 31, fatal "day"
  (month == 2 and year % 4 != 0) implies day <= 28, "February"
}`,
  ),
  model(
    "milestone",
    "due String  milestone optional String",
    raw`
  matches(due, "^20\d\d-(Q[1-4]|W(0[1-9]|[1-4]\d|5[0-3]))$"), fatal "form"
  milestone != null implies matches(milestone, "^M\d{1,2}( \(.+\))?$"), fatal "form of the milestone"
  "Q" in due implies milestone != null, "a quarter needs a milestone"
  not endswith(due, "W53"), warning "rare week"`,
  ),
  model(
    "semantic version",
    "version String  released Boolean",
    raw`
  matches(version, "^(0|[1-9]\d*)\.(0|[1-9]\d*)\.(0|[1-9]\d*)(-[0-9A-Za-z-]+(\.[0-9A-Za-z-]+)*)?(\+[0-9A-Za-z-]+)?$"), fatal "form"
  released implies "-" not in version, fatal "pre-release"
  released implies not startswith(version, "0."), fatal "major"
  len(version) <= 32, warning "long"`,
  ),
  model(
    "range of releases",
    "since String  until optional String",
    raw`
  matches(since, "^v\d+\.\d+$"), fatal "form"
  until != null implies matches(until, "^v\d+\.\d+$"), fatal "form of the end"
  until != since, fatal "empty"
  startswith(since, "v1.") implies until != null, warning "the first series has ended"`,
  ),
  model(
    "revision and commit",
    "revision String  commit String  history String [0 .. *]",
    raw`
  matches(revision, "^(?![IOQ])[A-Z]{1,2}(\.\d{2})?$"), fatal "form"
  matches(commit, "^(?=.*[a-f])(?=.*\d)[0-9a-f]{7,40}$"), fatal "hash"
  revision != "A" implies len(history) > 0, fatal "history"
  revision not in history, "repeated"
  len(commit) == 40, warning "abbreviated"`,
  ),
  model(
    "conflicting prefixes",
    "id String  text String",
    raw`
  matches(text, "(?s).*\bshall\b"), "shall"
  matches(id, "^REQ-\d+$"), "form"
  len(id) <= 12, "long"
  startswith(id, "SYS-"), "level"`,
    ["vcg-unsatisfiable-type"],
  ),
];
