// The service on Fastify and pg, with compiled schemas and named prepared statements.
import Fastify from "fastify";
import { address, authenticate, found, openPool, pageOf, Refusal, transaction } from "./shared.js";

const pool = openPool();
const app = Fastify({ ajv: { customOptions: { removeAdditional: false } } });

const text = { type: "string" };
const integer = { type: "integer" };
const boolean = { type: "boolean" };
const time = { type: "string", format: "date-time" };
const object = (properties: object) => ({ type: "object", properties });
const params = object({ id: { type: "string", format: "uuid" } });
const product = object({ id: text, name: text, category: text, price: integer, in_stock: boolean, created_at: time });

app.get("/hello", { schema: { response: { 200: object({ message: text }) } } }, () => ({ message: "Hello, world" }));

app.get<{ Params: { id: string } }>(
  "/products/:id",
  { schema: { params, response: { 200: product } } },
  async (request) => {
    const { rows } = await pool.query({
      name: "get",
      text: "select id, name, category, price, in_stock, created_at from products where id = $1",
      values: [request.params.id],
    });
    return found(rows[0]);
  },
);

app.get<{ Querystring: { category: string; page: number; per_page: number } }>(
  "/products",
  {
    schema: {
      querystring: {
        ...object({
          category: text,
          page: { ...integer, minimum: 1, maximum: 1_000_000, default: 1 },
          per_page: { ...integer, minimum: 1, maximum: 200, default: 20 },
        }),
        required: ["category"],
      },
      response: {
        200: object({
          items: { type: "array", items: product },
          page_info: object({
            page: integer,
            per_page: integer,
            total: integer,
            has_more: boolean,
            next_cursor: { ...text, nullable: true },
          }),
        }),
      },
    },
  },
  async (request) => {
    const { category, page, per_page } = request.query;
    const { rows } = await pool.query<{ id: string; price: number; total: number }>({
      name: "list",
      text: `select page.*, total from (select count(*) as total from products where category = $1) counted
        left join (select id, name, category, price, in_stock, created_at from products
          where category = $1 order by price, id offset $2 limit $3) page on true
        order by price, id`,
      values: [category, (page - 1) * per_page, per_page],
    });
    // An empty page is one row that holds only the total.
    return pageOf(rows[0]?.id ? rows : [], page, per_page, rows[0]?.total ?? 0);
  },
);

app.post<{ Body: { email: string; item: string; quantity: number } }>(
  "/orders",
  {
    attachValidation: true,
    schema: {
      body: {
        ...object({
          email: { ...text, format: "email" },
          item: { ...text, minLength: 1, maxLength: 200 },
          quantity: { ...integer, minimum: 1, maximum: 100 },
        }),
        required: ["email", "item", "quantity"],
        additionalProperties: false,
      },
      response: { 201: object({ id: text, email: text, item: text, quantity: integer, created_at: time }) },
    },
  },
  async (request, reply) => {
    const caller = authenticate(request.headers.authorization, "clerk");
    if (request.validationError) throw new Refusal(422, request.validationError.message);
    const { email, item, quantity } = request.body;
    const order = await transaction(pool, async (client) => {
      const { rows } = await client.query<{ id: string; created_at: Date }>({
        name: "create",
        text: "insert into orders (email, item, quantity) values ($1, $2, $3) returning id, created_at",
        values: [email, item, quantity],
      });
      const made = found(rows[0]);
      await client.query({
        name: "audit",
        text: `insert into carrier.audit_log (action, entity, entity_id, actor_id, tenant, metadata, created_at)
          values ('create', 'Order', $1, $2, $3, $4, now())`,
        values: [made.id, caller.sub, caller.tenant_id, request.body],
      });
      return { ...made, email, item, quantity };
    });
    reply.code(201).header("location", `/orders/${order.id}`);
    return order;
  },
);

app.get<{ Params: { id: string } }>(
  "/tickets/:id",
  {
    schema: {
      params,
      response: { 200: object({ id: text, company: text, subject: text, priority: integer, created_at: time }) },
    },
  },
  async (request) => {
    const caller = authenticate(request.headers.authorization);
    const { rows } = await transaction(pool, async (client) => {
      await client.query({
        name: "assume",
        text: `select set_config('role', 'pg_database_owner', true), set_config('carrier.current_tenant', $1, true),
          set_config('carrier.current_user', $2, true), set_config('carrier.current_roles', $3, true)`,
        values: [caller.tenant_id, caller.sub, caller.roles.join(",")],
      });
      return client.query({
        name: "ticket",
        text: "select id, company, subject, priority, created_at from tickets where id = $1",
        values: [request.params.id],
      });
    });
    return found(rows[0]);
  },
);

await app.listen(address);
