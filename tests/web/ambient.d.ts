// What the JavaScript may assume, beside the types that declare.py writes into protocol.d.ts.

/** A string, or `[kind, key, ...spans]`. */
type Span = string | [kind: string, key: string, ...parts: any[]];
type Spans = Span[];

/** vis-network, which pyvis ships without types. */
declare var vis: any;
declare var roundtripMemory: Map<string, any> | undefined;
