/**
 * The real bindings, with every call passed through `around(call, run)`. A call has its `service`
 * (d1, r2, queue or mail), its `method` and its `values`; one to D1 also has its `statements`.
 */
export function intercept(env, around) {
  function statement(real, text, values = []) {
    const methods = ["all", "raw", "run", "first"].map((method) => [
      method,
      (...options) =>
        around({ service: "d1", method, statements: [{ real, text, values }] }, () => real[method](...options)),
    ]);
    const bind = (...bound) => statement(real.bind(...bound), text, bound);
    return { real, text, values, bind, ...Object.fromEntries(methods) };
  }
  const database = (real) => ({
    prepare: (text) => statement(real.prepare(text), text),
    batch: (statements) =>
      around({ service: "d1", method: "batch", statements }, () =>
        real.batch(statements.map((wrapped) => wrapped.real)),
      ),
    withSession: (constraint) => database(real.withSession(constraint)),
  });
  const methodsOf = (service, real, methods) =>
    Object.fromEntries(
      methods.map((method) => [
        method,
        (...values) => around({ service, method, values }, () => real[method](...values)),
      ]),
    );
  const { sendBatch } = methodsOf("queue", env.VETTING, ["sendBatch"]);
  return {
    ...env,
    DB: database(env.DB),
    BUCKET: methodsOf("r2", env.BUCKET, ["get", "put", "head", "list", "delete"]),
    VETTING: { sendBatch, send: (body) => sendBatch([{ body }]) },
    MAIL: methodsOf("mail", env.MAIL, ["send"]),
  };
}
