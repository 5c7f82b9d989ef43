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
  name,
  type Program,
  text,
} from "./ir.ts";

const DECLARERS = new Set(["export", "local", "declare", "readonly", "typeset"]);

class ShellLowering {
  errorAt: number | undefined;
  readonly lower = depthLimited((node: SyntaxNode | undefined) => (node ? this.#lower(node) : NOTHING));

  #all(nodes: readonly SyntaxNode[]): IrNode[] {
    return nodes.map(this.lower);
  }

  #children(node: SyntaxNode): IrNode[] {
    const children: SyntaxNode[] = [];
    forEachChild(node, (child) => void children.push(child));
    return this.#all(children);
  }

  #word(parts: readonly WordPart[] | undefined, plain: string): IrNode {
    if (!parts?.length) return text(plain);
    return parts.length === 1 ? this.lower(parts[0]) : concat(this.#all(parts));
  }

  #lower(node: SyntaxNode): IrNode {
    const at = node.pos;
    switch (node.type) {
      case "Script":
        this.errorAt ??= node.errors?.[0]?.pos;
        return block(this.#all(node.commands));
      case "AndOr": {
        const onlyAssigns = (command: SyntaxNode): boolean => command.type === "Command" && !command.name;
        return block(
          node.commands.map((command, index) =>
            index > 0 && onlyAssigns(command) ? maybe(this.lower(command)) : this.lower(command),
          ),
        );
      }
      case "CompoundList":
        return block(this.#all(node.commands));
      case "Statement":
        return this.lower(node.command);
      case "Subshell":
      case "BraceGroup":
      case "CaseItem":
      case "Coproc":
        return this.lower(node.body);
      case "Pipeline":
        return { kind: "pipe", parts: this.#all(node.commands) };
      case "Command":
        return this.#redirected(this.#command(node), node.redirects, at);
      case "Redirected":
        return this.#redirected(this.lower(node.command), node.redirects, at);
      case "Assignment":
        return concat([text(`${node.name}=`), this.lower(node.value)]);
      case "ArrayValue":
        return list(this.#all(node.elements));
      case "Function":
        return assign(name(`${node.name.value}()`), {
          kind: "function",
          parameters: [],
          body: this.lower(node.body),
          size: node.end - at,
        });
      case "If":
        return {
          kind: "branch",
          test: this.lower(node.clause),
          arms: this.#all([node.then, ...node.elif, ...(node.else ? [node.else] : [])]),
        };
      case "Elif":
        return { kind: "branch", test: this.lower(node.clause), arms: [this.lower(node.then)] };
      case "Case":
        return { kind: "branch", test: this.lower(node.word), arms: this.#all(node.items) };
      case "For":
      case "Select":
        return {
          kind: "loop",
          target: name(node.name.value),
          over: node.wordlist ? list(this.#all(node.wordlist)) : name("@"),
          body: this.lower(node.body),
        };
      case "While":
        return { kind: "loop", target: null, over: this.lower(node.clause), body: this.lower(node.body) };
      case "TestBinary":
      case "TestUnary":
      case "ArithmeticBinary":
        return { kind: "test", parts: this.#children(node) };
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
      case "ParameterExpansion": {
        const variable = name(node.parameter, at);
        const { operation, prefix } = node;
        if (prefix === "!") return call(name("<variable>"), [variable], at);
        if (prefix === "#") return { kind: "test", parts: [variable] };
        if (operation?.type === "Default" && !operation.operator.endsWith("?"))
          return either([variable, this.lower(operation.operand)]);
        if (operation && operation.type !== "Default") return mix([variable, ...this.#children(operation)]);
        return block([...this.#children(node), variable]);
      }
      case "CommandExpansion":
        return { kind: "capture", body: this.lower(node.script) };
      case "ProcessSubstitution":
        return call(name("<file>"), [{ kind: "capture", body: this.lower(node.script) }], at);
      default:
        return mix(this.#children(node));
    }
  }

  #assignment(node: Assignment, declares: boolean): IrNode {
    const target = name(node.name, node.pos);
    const value = this.lower(node.value);
    return assign(target, node.append || node.index ? concat([target, value]) : value, declares);
  }

  #command(node: Command): IrNode {
    const program = node.name?.value ?? "";
    const declaring = DECLARERS.has(program);
    const written = declaring ? [...node.prefix, ...node.args] : node.prefix;
    const assignments = written.flatMap((item) => {
      if (item.type === "Assignment") return [this.#assignment(item, program === "local")];
      return item.type === "Word" && program === "local" ? [assign(name(item.value), this.lower(item), true)] : [];
    });
    // Assignments print nothing, so their value is dropped.
    const silent: IrNode[] = assignments.length > 0 ? [block([...assignments, text("")])] : [];
    if (!node.name || (declaring && assignments.length > 0)) return block(silent);
    return block([...silent, { kind: "command", words: this.#all([node.name, ...node.args]), at: node.pos }]);
  }

  #redirected(body: IrNode, redirects: readonly Redirection[], at: number): IrNode {
    if (redirects.length === 0) return body;
    const form: IrNode = { kind: "redirect", body, to: [], at };
    const opened: IrNode[] = [];
    for (const redirect of redirects) {
      const target = this.lower(redirect.type === "HereDoc" ? redirect.body : redirect.target);
      if (redirect.type !== "Redirect") {
        form.input = target;
        continue;
      }
      const { operator, descriptor } = redirect;
      const written = redirect.target?.value ?? "";
      const number = descriptor?.type === "FileDescriptor" ? descriptor.value : 1;
      // A numbered descriptor is a variable that holds a path.
      const path = operator.endsWith("&") && /^\d+$/.test(written) ? name(`fd ${written}`) : target;
      if (number > 2) opened.push(assign(name(`fd ${number}`), path));
      if ((operator.endsWith("&") && /^[012-]$/.test(written)) || (number === 2 && written === "/dev/null")) continue;
      if (operator.startsWith("<")) form.from = path;
      else form.to.push(path);
    }
    return block([...opened, form]);
  }
}

export function lowerShell(code: string): Program {
  const lowering = new ShellLowering();
  const body = lowering.lower(parse(code));
  return { body, errorAt: lowering.errorAt };
}
