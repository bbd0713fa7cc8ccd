// Plays Excel's part towards Microsoft's custom-functions runtime, in a Node context or in a page. It is a plain
// script, to be run before the runtime. The protocol is private, which is why the runtime's version is pinned.
(() => {
  const [INVOKE, CANCEL] = [1000, 1001];
  const CANCELABLE_WITH_DATA_TYPES = 1 | 8;
  const ERROR_CODES = { 1: "#N/A", 7: "#VALUE!" };
  const waiting = new Map();
  let lastId = 0;

  const bridge = {
    sendMessageToHost(text) {
      const { id, message } = JSON.parse(text);
      const actions = message.body.Actions.filter(({ Name }) => Name?.startsWith("SetInvocation"));
      for (const [callId, ok, value, code] of actions.flatMap(({ ArgumentInfo }) => ArgumentInfo.Arguments[0])) {
        waiting.get(callId)(ok ? value : { code: ERROR_CODES[code] ?? code, message: value });
      }
      setTimeout(() => toRuntime({ id, type: 2, message: { statusCode: 200, headers: {}, body: '{"Results":[]}' } }));
    },
  };
  const toRuntime = (message) => bridge.onMessageFromHost(JSON.stringify(message));
  const send = (type, body, id) => toRuntime({ type: 3, message: { entries: [[1, type, "", body, id]] } });

  /** An error, an entity or a formatted number travels as JSON inside the JSON. */
  const wire = (cell) => (cell !== null && typeof cell === "object" ? { value: JSON.stringify(cell) } : cell);

  globalThis._richApiNativeBridge = bridge;
  globalThis.excelHost = {
    /** Calls a function with one range or `null` for each parameter. `result` is a table or `{ code, message }`. */
    invoke(name, ranges) {
      const id = ++lastId;
      const result = new Promise((resolve) => waiting.set(id, resolve));
      const args = ranges.map((range) => range && range.map((row) => row.map(wire)));
      send(INVOKE, [id, name, args, "Sheet1!A1", CANCELABLE_WITH_DATA_TYPES], id);
      return { result, cancel: () => send(CANCEL, { invocationId: id }, id) };
    },
  };
})();
