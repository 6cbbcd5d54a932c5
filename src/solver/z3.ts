// Wraps Z3's C API, which no other file uses.

import { setFlagsFromString } from "node:v8";
import type { Z3_ast, Z3_context, Z3_model, Z3_solver, Z3_sort, Z3Core } from "z3-solver";
import { Z3_error_code, Z3_lbool, init } from "z3-solver";
import type { Answer } from "../verify/smt/query.ts";
import type { ValueSort } from "../verify/smt/term.ts";

export interface Z3 {
  readonly api: Z3Core;
  /** The package's own `solver_check` hands the work to yet another thread, which only adds a delay here. */
  readonly check: (context: Z3_context, solver: Z3_solver) => Z3_lbool;
}

/** Z3 could not parse a query, which means that the verifier has a bug. */
export class MalformedQuery extends Error {}

// Z3's heap is damaged once it has run out, so running out of memory must end the thread like a crash, and not pass for
// a verdict.
const OUT_OF_MEMORY = "Z3 is out of memory";

export async function loadZ3(memoryMb: number): Promise<Z3> {
  // By default V8 recompiles so much of Z3 for speed that a run of 200 checks costs half as much again.
  setFlagsFromString("--wasm-tiering-budget=100000000");
  // Most of Z3 never runs, and need not be validated before the rest can.
  setFlagsFromString("--wasm-lazy-validation");
  const silent = (): void => undefined;
  const loaded = await init({ print: silent, printErr: silent });
  const { _Z3_solver_check: check } = loaded.em as { _Z3_solver_check: Z3["check"] };
  loaded.Z3.global_param_set("memory_max_size", String(memoryMb));
  return { api: loaded.Z3, check };
}

/**
 * Z3 offers solvers with different strengths:
 * - `plain` starts fastest.
 * - `no-relevancy` is a plain solver that does not track which terms matter, which halves the time of a small query.
 * - `rewriting` first rewrites the query in ways that suit its kind.
 */
type SolverKind = "plain" | "no-relevancy" | "rewriting";

/**
 * A session is a Z3 context with one solver in it. What a context has seen before can change which solution it finds.
 */
export class Session {
  readonly #z3: Z3;
  readonly #context: Z3_context;
  readonly #solver: Z3_solver;
  #model: Z3_model | null = null;
  #steps = 0;

  constructor(z3: Z3, kind: SolverKind) {
    const { api } = z3;
    const config = api.mk_config();
    this.#z3 = z3;
    this.#context = api.mk_context_rc(config);
    api.del_config(config);
    this.#solver = kind === "rewriting" ? api.mk_solver(this.#context) : api.mk_simple_solver(this.#context);
    api.solver_inc_ref(this.#context, this.#solver);
    if (kind === "no-relevancy") this.#set("relevancy", 0);
  }

  /** Asserts SMT-LIB text, whose declarations stay visible to later calls. */
  add(text: string): void {
    this.#z3.api.solver_from_string(this.#context, this.#solver, text);
    this.#throwIfFailed();
  }

  /** Asserts SMT-LIB text, whose declarations are visible to this text alone. */
  addIsolated(text: string): void {
    const { api } = this.#z3;
    const assertions = api.parse_smtlib2_string(this.#context, text, [], [], [], []);
    this.#throwIfFailed();
    api.ast_vector_inc_ref(this.#context, assertions);
    for (let index = 0; index < api.ast_vector_size(this.#context, assertions); index++) {
      api.solver_assert(this.#context, this.#solver, api.ast_vector_get(this.#context, assertions, index));
    }
    api.ast_vector_dec_ref(this.#context, assertions);
  }

  push(): void {
    this.#z3.api.solver_push(this.#context, this.#solver);
  }

  pop(): void {
    this.#z3.api.solver_pop(this.#context, this.#solver, 1);
  }

  check(steps: number): Answer["verdict"] {
    const { api } = this.#z3;
    if (steps !== this.#steps) this.#set("rlimit", (this.#steps = steps));
    const result = this.#z3.check(this.#context, this.#solver);
    this.#throwIfOutOfMemory();
    if (api.get_error_code(this.#context) !== Z3_error_code.Z3_OK) return "unknown";
    if (result !== Z3_lbool.Z3_L_UNDEF) return result === Z3_lbool.Z3_L_TRUE ? "sat" : "unsat";
    // Some of Z3's solvers catch the lack of memory themselves, and give it as their reason.
    if (api.solver_get_reason_unknown(this.#context, this.#solver).includes("memory")) throw new Error(OUT_OF_MEMORY);
    return "unknown";
  }

  /** Makes the model of the last check the one that `valueOf` reads, unless `accept`, which sees it, returns false. */
  adoptModel(accept: () => boolean): boolean {
    const { api } = this.#z3;
    const [before, model] = [this.#model, api.solver_get_model(this.#context, this.#solver)];
    api.model_inc_ref(this.#context, model);
    this.#model = model;
    const isAccepted = accept();
    if (!isAccepted) this.#model = before;
    const dropped = isAccepted ? before : model;
    if (dropped !== null) api.model_dec_ref(this.#context, dropped);
    return isAccepted;
  }

  /** Returns an unknown's value in the model, in the text form of `Values`, or null for an irrational number. */
  valueOf(name: string, args: readonly bigint[], sort: ValueSort): string | null {
    const [{ api }, context] = [this.#z3, this.#context];
    const held: Z3_ast[] = [];
    const hold = (ast: Z3_ast): Z3_ast => {
      api.inc_ref(context, ast);
      held.push(ast);
      return ast;
    };
    const sortOf = (made: Z3_sort): Z3_sort => {
      hold(api.sort_to_ast(context, made));
      return made;
    };
    const int = sortOf(api.mk_int_sort(context));
    const makeSort = {
      Bool: api.mk_bool_sort,
      Real: api.mk_real_sort,
      String: api.mk_string_sort,
      Int: null,
      Object: null,
    }[sort];
    const range = makeSort === null ? int : sortOf(makeSort(context));
    const declaration = api.mk_func_decl(
      context,
      api.mk_string_symbol(context, name),
      args.map(() => int),
      range,
    );
    hold(api.func_decl_to_ast(context, declaration));
    const numerals = args.map((arg) => hold(api.mk_numeral(context, String(arg), int)));
    const value =
      this.#model && api.model_eval(context, this.#model, hold(api.mk_app(context, declaration, numerals)), true);
    this.#throwIfOutOfMemory();
    const text = value === null ? null : this.#textOf(hold(value), sort);
    for (const ast of held) api.dec_ref(context, ast);
    return text;
  }

  close(): void {
    const { api } = this.#z3;
    if (this.#model !== null) api.model_dec_ref(this.#context, this.#model);
    api.solver_dec_ref(this.#context, this.#solver);
    api.del_context(this.#context);
  }

  #textOf(value: Z3_ast, sort: ValueSort): string | null {
    const [{ api }, context] = [this.#z3, this.#context];
    if (sort === "Bool") return api.get_bool_value(context, value) === Z3_lbool.Z3_L_TRUE ? "1" : "0";
    if (sort === "String") {
      if (!api.is_string(context, value)) return null;
      return api.get_string_contents(context, value, api.get_string_length(context, value)).join();
    }
    const isRational = api.is_numeral_ast(context, value) && !api.is_algebraic_number(context, value);
    return isRational ? api.get_numeral_string(context, value) : null;
  }

  #set(parameter: string, value: number): void {
    const [{ api }, context] = [this.#z3, this.#context];
    const parameters = api.mk_params(context);
    api.params_inc_ref(context, parameters);
    api.params_set_uint(context, parameters, api.mk_string_symbol(context, parameter), value);
    api.solver_set_params(context, this.#solver, parameters);
    api.params_dec_ref(context, parameters);
  }

  #throwIfOutOfMemory(): void {
    if (this.#z3.api.get_error_code(this.#context) === Z3_error_code.Z3_MEMOUT_FAIL) throw new Error(OUT_OF_MEMORY);
  }

  #throwIfFailed(): void {
    const { api } = this.#z3;
    const code = api.get_error_code(this.#context);
    if (code === Z3_error_code.Z3_OK) return;
    const message = api.get_error_msg(this.#context, code);
    throw code === Z3_error_code.Z3_PARSER_ERROR ? new MalformedQuery(message) : new Error(message);
  }
}
