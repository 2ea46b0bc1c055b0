import assert from "node:assert/strict";
import { defineProvider } from "tfsmith";
import { Engine } from "../../runtime/provider/engine.js";
import type { TerraformType } from "../../runtime/values/types/terraform-type.js";
import { terraformType } from "../../runtime/values/types/type-node.js";
import { isWhollyKnown, type Row } from "../../runtime/values/value.js";
import type { DynamicValue } from "../../runtime/wire/generated/messages.js";
import { fromDynamicValue, toDynamicValue } from "../../runtime/wire/msgpack.js";
import { modelNamed } from "../../runtime/wire/requests.js";
import { createService, type Service } from "../../runtime/wire/service.js";
import type { Shape } from "./shapes.js";

const typeName = "bench_collection";

async function succeeding<T extends { diagnostics?: readonly unknown[] | undefined }>(call: Promise<T>): Promise<T> {
  const response = await call;
  assert.deepEqual(response.diagnostics ?? [], []);
  return response;
}

/** The life of a resource with a large collection, as protocol messages: all of a provider's work but the transport. */
export class Lifecycle {
  private readonly service: Service;
  private readonly type: TerraformType;
  private readonly size: number;
  private readonly first: DynamicValue;
  private readonly second: DynamicValue;

  constructor({ resource, items }: Shape, size: number) {
    const engine = new Engine(defineProvider({ name: "bench", resources: { collection: resource } }));
    this.service = createService(engine);
    this.type = terraformType(modelNamed(engine.model.resources, typeName).served.type);
    this.size = size;
    const names = Array.from({ length: size }, (_, index) => `Name-${index}`);
    this.first = toDynamicValue(this.type, { items: items(names) });
    // The first element goes, which moves all others; one is added; and all are spelt anew.
    const edited = [...names.slice(1), "added"].map((name) => name.toLowerCase());
    this.second = toDynamicValue(this.type, { items: items(edited) });
  }

  /** Validates, plans, creates, reads, plans an edit and updates. Returns the last state. */
  async run(): Promise<DynamicValue | undefined> {
    await succeeding(this.service.ValidateResourceConfig({ typeName, config: this.first }));
    const currentState = await this.change(undefined, this.first);
    const { newState } = await succeeding(this.service.ReadResource({ typeName, currentState }));
    return this.change(newState, this.second);
  }

  /** Throws unless the state is complete, and a further plan would change nothing. */
  async check(priorState: DynamicValue | undefined): Promise<void> {
    const state = fromDynamicValue(this.type, priorState) as Row;
    assert.equal(Object.keys(state["items"] as object).length, this.size);
    assert(isWhollyKnown(state) && JSON.stringify(state).includes('"added"'));
    const { plannedState } = await succeeding(
      this.service.PlanResourceChange({ typeName, priorState, config: this.second }),
    );
    assert(Buffer.from(plannedState?.msgpack ?? []).equals(priorState?.msgpack as Uint8Array), "the plan is not empty");
  }

  private async change(priorState: DynamicValue | undefined, config: DynamicValue): Promise<DynamicValue | undefined> {
    const request = { typeName, priorState, config };
    const { plannedState } = await succeeding(this.service.PlanResourceChange(request));
    return (await succeeding(this.service.ApplyResourceChange({ ...request, plannedState }))).newState;
  }
}
