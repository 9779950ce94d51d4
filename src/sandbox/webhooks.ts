import { createHmac, randomBytes, randomUUID } from "node:crypto";
import { request } from "node:http";
import { APP } from "./model.js";

export interface Payload {
  action?: string;
  [field: string]: unknown;
}

export interface Delivery {
  id: number;
  guid: string;
  event: string;
  payload: Payload;
  /** The reply's status; 0 when there was none, or nowhere to send it. */
  status: number;
  /** Undefined while it is under way. */
  endedAt?: string;
}

/** What to send in place of the payload's JSON and its true signature. */
export interface RawDelivery {
  body?: string | Uint8Array;
  signature?: string;
}

/** Like GitHub, it sends each delivery once and never retries. */
export class Webhooks {
  url: string | undefined;
  readonly secret = randomBytes(24).toString("hex");
  readonly deliveries: Delivery[] = [];
  private readonly underWay = new Set<Promise<unknown>>();
  private readonly failures: unknown[] = [];

  constructor(private readonly timeout: number) {}

  async send(
    event: string,
    payload: object,
    raw: RawDelivery = {},
    guid: string = randomUUID(),
  ): Promise<number> {
    const id = this.deliveries.length + 1;
    const delivery: Delivery = { id, guid, event, payload: structuredClone(payload) as Payload, status: 0 };
    this.deliveries.push(delivery);
    if (this.url !== undefined) delivery.status = await this.post(this.url, delivery, raw);
    delivery.endedAt = new Date().toISOString();
    return delivery.status;
  }

  /** For events that the App's own requests cause: the API's reply does not wait for them. */
  inBackground(sending: Promise<unknown>): void {
    const tracked = sending
      .catch((error: unknown) => this.failures.push(error))
      .finally(() => this.underWay.delete(tracked));
    this.underWay.add(tracked);
  }

  async settled(): Promise<void> {
    while (this.underWay.size > 0) await Promise.all(this.underWay);
    if (this.failures.length > 0)
      throw new AggregateError(this.failures.splice(0), "could not build a webhook");
  }

  private post(url: string, delivery: Delivery, raw: RawDelivery): Promise<number> {
    const body = raw.body ?? JSON.stringify(delivery.payload);
    const headers = {
      "content-type": "application/json",
      "user-agent": "GitHub-Hookshot/sandbox",
      "x-github-event": delivery.event,
      "x-github-delivery": delivery.guid,
      "x-github-hook-installation-target-id": APP.id,
      "x-github-hook-installation-target-type": "integration",
      "x-hub-signature-256":
        raw.signature ?? `sha256=${createHmac("sha256", this.secret).update(body).digest("hex")}`,
    };
    return new Promise((resolve) => {
      const signal = AbortSignal.timeout(this.timeout);
      request(url, { method: "POST", headers, agent: false, signal }, (reply) =>
        resolve(reply.resume().statusCode ?? 0),
      )
        .on("error", () => resolve(0))
        .end(body);
    });
  }
}
