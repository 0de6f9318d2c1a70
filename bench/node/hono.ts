// The service on Hono, Drizzle and Zod, with each query built where it is used.
import { serve } from "@hono/node-server";
import { eq, sql } from "drizzle-orm";
import { drizzle } from "drizzle-orm/node-postgres";
import { bigint, boolean, jsonb, pgSchema, pgTable, text, timestamp, uuid } from "drizzle-orm/pg-core";
import { Hono } from "hono";
import { z } from "zod";
import { address, authenticate, found, openPool, pageOf, Refusal } from "./shared.js";

const key = () => uuid().primaryKey().defaultRandom();
const int = () => bigint({ mode: "number" }).notNull();
const time = () => timestamp({ withTimezone: true }).notNull().defaultNow();

const products = pgTable("products", {
  id: key(),
  name: text().notNull(),
  category: text().notNull(),
  price: int(),
  in_stock: boolean().notNull(),
  created_at: time(),
});
const orders = pgTable("orders", {
  id: key(),
  email: text().notNull(),
  item: text().notNull(),
  quantity: int(),
  created_at: time(),
});
const tickets = pgTable("tickets", {
  id: key(),
  company: text().notNull(),
  subject: text().notNull(),
  priority: int(),
  created_at: time(),
});
const auditLog = pgSchema("carrier").table("audit_log", {
  action: text().notNull(),
  entity: text().notNull(),
  entity_id: text().notNull(),
  actor_id: uuid(),
  tenant: text(),
  metadata: jsonb().notNull(),
  created_at: time(),
});

const Id = z.uuid();
const Listing = z.object({
  category: z.string(),
  page: z.coerce.number().int().min(1).max(1_000_000).default(1),
  per_page: z.coerce.number().int().min(1).max(200).default(20),
});
const Order = z.strictObject({ email: z.email(), item: z.string().min(1).max(200), quantity: z.int().min(1).max(100) });

function parse<T>(schema: z.ZodType<T>, input: unknown, status: 400 | 422): T {
  const result = schema.safeParse(input);
  if (!result.success) throw new Refusal(status, z.prettifyError(result.error));
  return result.data;
}

const db = drizzle(openPool());
const app = new Hono();

app.onError((error, c) => {
  if (error instanceof Refusal) return c.json({ message: error.message }, error.statusCode);
  console.error(error);
  return c.json({ message: "Internal error" }, 500);
});

app.get("/hello", (c) => c.json({ message: "Hello, world" }));

app.get("/products/:id", async (c) => {
  const id = parse(Id, c.req.param("id"), 400);
  const [product] = await db.select().from(products).where(eq(products.id, id));
  return c.json(found(product));
});

app.get("/products", async (c) => {
  const { category, page, per_page } = parse(Listing, c.req.query(), 400);
  const filter = eq(products.category, category);
  const rows = await db
    .select({ product: products, total: db.$count(products, filter) })
    .from(products)
    .where(filter)
    .orderBy(products.price, products.id)
    .offset((page - 1) * per_page)
    .limit(per_page);
  const total = rows[0]?.total ?? (await db.$count(products, filter));
  const items = rows.map((row) => row.product);
  return c.json(pageOf(items, page, per_page, total));
});

app.post("/orders", async (c) => {
  const caller = authenticate(c.req.header("authorization"), "clerk");
  const input = parse(Order, await c.req.json().catch(() => null), 422);
  const order = await db.transaction(async (tx) => {
    const made = found((await tx.insert(orders).values(input).returning())[0]);
    await tx.insert(auditLog).values({
      action: "create",
      entity: "Order",
      entity_id: made.id,
      actor_id: caller.sub,
      tenant: caller.tenant_id,
      metadata: input,
      created_at: made.created_at,
    });
    return made;
  });
  return c.json(order, 201, { location: `/orders/${order.id}` });
});

app.get("/tickets/:id", async (c) => {
  const caller = authenticate(c.req.header("authorization"));
  const id = parse(Id, c.req.param("id"), 400);
  const [ticket] = await db.transaction(async (tx) => {
    await tx.execute(sql`select set_config('role', 'pg_database_owner', true),
      set_config('carrier.current_tenant', ${caller.tenant_id}, true),
      set_config('carrier.current_user', ${caller.sub}, true),
      set_config('carrier.current_roles', ${caller.roles.join(",")}, true)`);
    return tx.select().from(tickets).where(eq(tickets.id, id));
  });
  return c.json(found(ticket));
});

serve({ fetch: app.fetch, hostname: address.host, port: address.port });
