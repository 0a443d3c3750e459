import { evaluateArithmetic } from './arithmetic';
import { compileWordSource, expandText, expandWords } from './expand';
import { absolutePath } from './filenames';
import type { FileStatus, Host } from './host';
import {
  callFromJavaScript,
  type CallResult,
  checkModule,
  type Modules,
  ModulesApi,
  passModule,
} from './module/api';
import type { MainModule } from './module/main';
import { type ModuleState, type StateDefinition, stateOf } from './module/state';
import { withAutoloads } from './module/stubs';
import { findOption } from './options/lookup';
import type { Options } from './options/names';
import { importEnvironment } from './params';
import { type Params, ParamsApi, type ParamsInput } from './params/api';
import type { MathValue } from './params/value';
import { patternFromText } from './pattern';
import type { Pattern, QuoteStyle, Zsh, ZshConfig } from './public';
import { quote, QUOTE_STYLES } from './quoting';
import { checkCall, checkChoice, checkRecord, checkText, checkTexts, wrongType } from './runtime/arguments';
import type { Budget } from './runtime/budget';
import { isCatchable, ZshError } from './runtime/error';
import { limitsWith } from './runtime/limits';
import { Runtime } from './runtime/runtime';
import { displayWidth } from './text/width';

export type { Zsh, ZshConfig } from './public';

const NO_HOST: Host = {};

export const SETTINGS: readonly (keyof ZshConfig)[] = ['params', 'options', 'modules', 'host', 'limits'];

function checkModules(modules: unknown): void {
  if (!Array.isArray(modules)) throw wrongType('modules', 'an array', modules);
  for (const module of modules) checkModule(module);
}

/** The public face of a runtime. */
export class ZshFacade implements Zsh {
  readonly runtime: Runtime;
  readonly params: Params;
  readonly modules: Modules;
  /** The innermost `withScope`. */
  private scope: { readonly name: string; readonly level: number } | undefined = undefined;

  /** `prepare` runs before any parameter is set: a shell installs its interpreter there. */
  constructor(config: ZshConfig, main: MainModule, prepare?: (runtime: Runtime) => void) {
    const { host = NO_HOST, modules } = config;
    checkRecord('host', host);
    if (modules) checkModules(modules);
    const limits = limitsWith(config.limits);
    const runtime = new Runtime(this, host, limits, withAutoloads(main, modules, host.modules));
    this.runtime = runtime;
    this.params = new ParamsApi(runtime);
    this.modules = new ModulesApi(runtime);
    for (const module of modules ?? []) passModule(runtime, module);
    prepare?.(runtime);
    if (host.environment) importEnvironment(runtime, host.environment);
    this.configure(config.options, config.params);
  }

  configure(options: Partial<Options> | undefined, params: ParamsInput | undefined): void {
    if (options) this.setOptions(options);
    if (!params) return;
    checkRecord('params', params);
    for (const [name, value] of Object.entries(params)) this.params.set(name, value);
  }

  expand(words: string): string[] {
    checkText('the words', words);
    return this.enter(() => expandWords(this.runtime, words));
  }

  expandText(template: string): string {
    checkText('the template', template);
    return this.enter(() => expandText(this.runtime, template));
  }

  compile(words: string): () => string[] {
    checkText('the words', words);
    const compiled = this.enter(() => compileWordSource(this.runtime, words));
    return () => this.enter(compiled);
  }

  arithmetic(expression: string): MathValue {
    checkText('the expression', expression);
    return this.enter(() => evaluateArithmetic(this.runtime, expression));
  }

  pattern(text: string): Pattern {
    checkText('the pattern', text);
    const { budget } = this.runtime;
    const pattern = budget.meter(() => patternFromText(this.runtime, text));
    return {
      test(subject) {
        checkText('the text', subject);
        return budget.meter(() => pattern.test(subject));
      },
    };
  }

  quote(text: string, style: QuoteStyle = 'minimal'): string {
    checkText('the text', text);
    checkChoice('the style', style, QUOTE_STYLES);
    return this.runtime.budget.meter(() => quote(this.runtime, text, style));
  }

  width(text: string): number {
    checkText('the text', text);
    return displayWidth(this.runtime, text);
  }

  get options(): Options {
    return this.runtime.options;
  }

  get emulation(): Zsh['emulation'] {
    return this.runtime.emulation;
  }

  setOptions(changes: Partial<Options>): void {
    checkRecord('options', changes);
    for (const [name, value] of Object.entries<unknown>(changes)) {
      const setting = findOption(name);
      if (!setting) throw new ZshError('expansion', `no such option: ${name}`);
      if (typeof value === 'boolean') this.runtime.setOption(setting.name, setting.value === value);
      else if (value !== undefined) throw wrongType(`the option ${name}`, 'true or false', value);
    }
  }

  withScope<T>(name: string, body: () => T): T {
    checkText("the scope's name", name);
    const { runtime, scope } = this;
    const { options } = runtime;
    const mark = runtime.params.enterScope();
    this.scope = { name, level: runtime.params.level };
    try {
      return body();
    } finally {
      this.scope = scope;
      if (runtime.options.localOptions) runtime.options = options;
      runtime.params.leaveScope(mark);
    }
  }

  call(builtin: string, args: readonly string[] = [], input?: { readonly stdin?: string }): CallResult {
    checkCall(args, input);
    return this.enter(() => callFromJavaScript(this.runtime, builtin, args, input?.stdin ?? ''));
  }

  evaluate(code: string, context = 'eval'): number {
    checkText('the code', code);
    const interpreter = this.runtime.requireInterpreter('running code');
    return this.enter(() => interpreter.evaluate(code, context));
  }

  callFunction(name: string, args: readonly string[] = []): number | undefined {
    checkTexts('args', args);
    return this.enter(() => this.runtime.interpreter?.callFunction(name, args));
  }

  state<V>(definition: StateDefinition<V>): ModuleState<V> {
    return stateOf(this.runtime, definition);
  }

  get host(): Host {
    return this.runtime.host;
  }

  resolvePath(path: string): string {
    return absolutePath(this.runtime, path);
  }

  get umask(): number {
    return this.runtime.interpreter?.umask() ?? this.host.umask ?? 0o022;
  }

  descriptorStatus(fd: number): FileStatus | undefined {
    const { interpreter } = this.runtime;
    return interpreter ? interpreter.descriptorStatus(fd) : this.host.streams?.get(fd)?.status();
  }

  describeFailure(error: unknown): string {
    return this.runtime.interpreter?.describeFailure(error) ?? (error as Error).message;
  }

  get multibyte(): boolean {
    return this.runtime.multibyte;
  }

  get functionName(): string | undefined {
    const { interpreter, params } = this.runtime;
    const inScope = this.scope?.level === params.level;
    return inScope ? this.scope?.name : (interpreter?.functionName() ?? this.scope?.name);
  }

  get scriptName(): string {
    return this.runtime.interpreter?.expandPrompt('%N', false) ?? this.scope?.name ?? 'zsh';
  }

  get budget(): Budget {
    return this.runtime.budget;
  }

  warn(message: string): void {
    this.runtime.warn(message);
  }

  error(message: string): ZshError {
    return this.runtime.error(message, { code: 'module' });
  }

  attempt<T>(body: () => T): T | undefined {
    try {
      return this.runtime.quietly(body);
    } catch (error) {
      if (isCatchable(error)) return undefined;
      throw error;
    }
  }

  /** Each call from JavaScript that may expand or run something goes through here. */
  enter<T>(body: () => T): T {
    return this.runtime.budget.meter(body);
  }
}

/** The state behind the public face, for zsh/main's own features. */
export const runtimeOf = (zsh: Zsh): Runtime => (zsh as Zsh & { readonly runtime: Runtime }).runtime;
