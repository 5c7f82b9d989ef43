import {
  type Assignment,
  type Command,
  forEachChild,
  parse,
  type Redirection,
  type SyntaxNode,
  type WordPart,
} from "unbash";
import {
  assign,
  block,
  call,
  concat,
  depthLimited,
  either,
  type IrNode,
  list,
  maybe,
  mix,
  NOTHING,
  type NodeOfKind,
  name,
  type Program,
  test,
  text,
} from "./ir.ts";

const DECLARING_BUILTINS = new Set(["export", "local", "declare", "readonly", "typeset"]);
const STDOUT = 1;
const STDERR = 2;

/** Functions and numbered file descriptors are kept as variables, under names that no script can spell. */
const functionVariable = (functionName: string): IrNode => name(`${functionName}()`);
const descriptorVariable = (descriptor: number | string): IrNode => name(`fd ${descriptor}`);

/** Lowers unbash's tree of a shell script to the IR. */
class ShellLowering {
  errorAt: number | undefined;
  readonly lower = depthLimited((node: SyntaxNode | undefined) => (node ? this.#lower(node) : NOTHING));

  #lowerAll(nodes: readonly SyntaxNode[]): IrNode[] {
    return nodes.map(this.lower);
  }

  #children(node: SyntaxNode): IrNode[] {
    const children: SyntaxNode[] = [];
    forEachChild(node, (child) => void children.push(child));
    return this.#lowerAll(children);
  }

  #word(parts: readonly WordPart[] | undefined, plain: string): IrNode {
    if (!parts?.length) return text(plain);
    return parts.length === 1 ? this.lower(parts[0]) : concat(this.#lowerAll(parts));
  }

  #lower(node: SyntaxNode): IrNode {
    const at = node.pos;
    switch (node.type) {
      case "Script":
        this.errorAt ??= node.errors?.[0]?.pos;
        return block(this.#lowerAll(node.commands));
      case "AndOr": {
        // In `test || NAME=value`, the variable may keep its value.
        const onlyAssigns = (command: SyntaxNode): boolean => command.type === "Command" && !command.name;
        return block(
          node.commands.map((command, index) =>
            index > 0 && onlyAssigns(command) ? maybe(this.lower(command)) : this.lower(command),
          ),
        );
      }
      case "CompoundList":
        return block(this.#lowerAll(node.commands));
      case "Statement":
        return this.lower(node.command);
      case "Subshell":
      case "BraceGroup":
      case "CaseItem":
      case "Coproc":
        return this.lower(node.body);
      case "Pipeline":
        return { kind: "pipe", parts: this.#lowerAll(node.commands) };
      case "Command":
        return this.#redirected(this.#command(node), node.redirects, at);
      case "Redirected":
        return this.#redirected(this.lower(node.command), node.redirects, at);
      case "Assignment":
        return concat([text(`${node.name}=`), this.lower(node.value)]);
      case "ArrayValue":
        return list(this.#lowerAll(node.elements));
      case "Function":
        return assign(functionVariable(node.name.value), {
          kind: "function",
          parameters: [],
          body: this.lower(node.body),
          size: node.end - at,
        });
      case "If":
        return {
          kind: "branch",
          test: this.lower(node.clause),
          arms: this.#lowerAll([node.then, ...node.elif, ...(node.else ? [node.else] : [])]),
        };
      case "Elif":
        return { kind: "branch", test: this.lower(node.clause), arms: [this.lower(node.then)] };
      case "Case":
        return { kind: "branch", test: this.lower(node.word), arms: this.#lowerAll(node.items) };
      case "For":
      case "Select":
        return {
          kind: "loop",
          target: name(node.name.value),
          over: node.wordlist ? list(this.#lowerAll(node.wordlist)) : name("@"),
          body: this.lower(node.body),
        };
      case "While":
        return { kind: "loop", target: null, over: this.lower(node.clause), body: this.lower(node.body) };
      case "TestBinary":
      case "TestUnary":
      case "ArithmeticBinary":
        return test(this.#children(node));
      case "Word":
        return this.#word(node.parts, node.value);
      case "HereDocBody":
        return this.#word(node.parts, node.text);
      case "DoubleQuoted":
      case "LocaleString":
        return this.#word(node.parts, "");
      case "Literal":
      case "SingleQuoted":
      case "AnsiCQuoted":
      case "Glob":
        return text(node.value);
      case "BraceExpansion":
      case "ExtendedGlob":
        return node.parts ? mix(this.#children(node)) : text(node.text);
      case "SimpleExpansion":
        return name(node.text.slice(1), at);
      case "ParameterExpansion":
        return this.#parameterExpansion(node);
      case "CommandExpansion":
        return { kind: "capture", body: this.lower(node.script) };
      case "ProcessSubstitution":
        return call(name("<file>"), [{ kind: "capture", body: this.lower(node.script) }], at);
      default:
        // Any other construct is read through its children, so that no code inside it is missed.
        return mix(this.#children(node));
    }
  }

  #parameterExpansion(node: Extract<SyntaxNode, { type: "ParameterExpansion" }>): IrNode {
    const { operation, prefix, pos: at } = node;
    const variable = name(node.parameter, at);
    const isIndirect = prefix === "!";
    if (isIndirect) return call(name("<variable>"), [variable], at);
    const isLength = prefix === "#";
    if (isLength) return test([variable]);
    if (operation && operation.type !== "Default") return mix([variable, ...this.#children(operation)]);
    // After `?` stands an error message, and not a default.
    if (operation && !operation.operator.endsWith("?")) return either([variable, this.lower(operation.operand)]);
    return block([...this.#children(node), variable]);
  }

  #assignment(node: Assignment, declares: boolean): IrNode {
    const target = name(node.name, node.pos);
    const value = this.lower(node.value);
    return assign(target, node.append || node.index ? concat([target, value]) : value, declares);
  }

  #command(node: Command): IrNode {
    const program = node.name?.value ?? "";
    const declaring = DECLARING_BUILTINS.has(program);
    const written = declaring ? [...node.prefix, ...node.args] : node.prefix;
    const assignments = written.flatMap((item) => {
      if (item.type === "Assignment") return [this.#assignment(item, program === "local")];
      return item.type === "Word" && program === "local" ? [assign(name(item.value), this.lower(item), true)] : [];
    });
    // Assignments print nothing, and a block that ends in a text has that text as its output.
    const silent: IrNode[] = assignments.length > 0 ? [block([...assignments, text("")])] : [];
    if (!node.name || (declaring && assignments.length > 0)) return block(silent);
    return block([...silent, { kind: "command", words: this.#lowerAll([node.name, ...node.args]), at: node.pos }]);
  }

  #redirected(body: IrNode, redirects: readonly Redirection[], at: number): IrNode {
    if (redirects.length === 0) return body;
    const node: NodeOfKind<"redirect"> = { kind: "redirect", body, to: [], at };
    const openedDescriptors: IrNode[] = [];
    for (const redirect of redirects) {
      const target = this.lower(redirect.type === "HereDoc" ? redirect.body : redirect.target);
      if (redirect.type !== "Redirect") {
        node.input = target;
        continue;
      }
      const { operator } = redirect;
      const targetText = redirect.target?.value ?? "";
      const descriptor = redirect.descriptor?.type === "FileDescriptor" ? redirect.descriptor.value : STDOUT;
      const duplicates = operator.endsWith("&");
      const path = duplicates && /^\d+$/.test(targetText) ? descriptorVariable(targetText) : target;
      if (descriptor > STDERR) openedDescriptors.push(assign(descriptorVariable(descriptor), path));

      const joinsOrClosesStream = duplicates && /^[012-]$/.test(targetText);
      const discardsErrors = descriptor === STDERR && targetText === "/dev/null";
      if (joinsOrClosesStream || discardsErrors) continue;
      if (operator.startsWith("<")) node.from = path;
      else node.to.push(path);
    }
    return block([...openedDescriptors, node]);
  }
}

export function lowerShell(code: string): Program {
  const lowering = new ShellLowering();
  const body = lowering.lower(parse(code));
  return { body, errorAt: lowering.errorAt };
}
