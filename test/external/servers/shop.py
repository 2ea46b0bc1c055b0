"""A FastAPI service, written as such services usually are. Its description is the one that FastAPI derives."""

import itertools
import json
import secrets
import uuid
from datetime import datetime, timezone
from typing import Annotated, Any, Generic, Literal, TypeVar

from fastapi import Depends, FastAPI, HTTPException, Query, Response
from fastapi.security import HTTPAuthorizationCredentials, HTTPBearer
from pydantic import BaseModel, ConfigDict, Field
from pydantic.alias_generators import to_camel

TOKEN = "shop-token-41d7"
T = TypeVar("T")


def logged_in(login: Annotated[HTTPAuthorizationCredentials, Depends(HTTPBearer())]):
    if login.credentials != TOKEN:
        raise HTTPException(401, "Wrong token")


app = FastAPI(title="Shop", dependencies=[Depends(logged_in)])
projects, rules, databases, keys, flags = {}, {}, {}, {}, {}
# Past 2^53, where a double would round them.
numbers = itertools.count(2**53 + 1)


def found(table, key):
    if key not in table:
        raise HTTPException(404, "Not found")
    return table[key]


def now():
    return datetime.now(timezone.utc)


class Strict(BaseModel):
    model_config = ConfigDict(extra="forbid")


class Page(BaseModel, Generic[T]):
    items: list[T]
    total: int


# Projects: a server-made id, a PATCH of some fields, values that the server fills in, and pages by offset.


class ProjectUpdate(Strict):
    name: str | None = None
    description: str | None = None
    slug: str | None = None
    tier: Literal["free", "pro"] | None = None
    quota: int | None = None
    tags: list[str] | None = None
    labels: dict[str, str] | None = None
    settings: dict[str, Any] | None = None
    expires_at: datetime | None = None
    archived: bool | None = None


class ProjectCreate(Strict):
    name: str = Field(min_length=1, max_length=40, description="What people call it.")
    region: Literal["eu", "us"] = "eu"
    description: str | None = None
    slug: str | None = None
    tier: Literal["free", "pro"] = "free"
    quota: int | None = Field(None, ge=0)
    tags: list[str] = Field(default_factory=list)
    labels: dict[str, str] = Field(default_factory=dict)
    settings: dict[str, Any] | None = None
    expires_at: datetime | None = None


class Project(ProjectCreate):
    id: uuid.UUID
    slug: str
    archived: bool
    created_at: datetime
    updated_at: datetime


def store(project):
    expiry = project["expires_at"] and project["expires_at"].astimezone(timezone.utc)
    checked = Project(**{**project, "tags": sorted(project["tags"]), "expires_at": expiry, "updated_at": now()})
    projects[checked.id] = checked.model_dump()
    return checked


@app.post("/v1/projects/", status_code=201)
def create_project(body: ProjectCreate) -> Project:
    made = {"id": uuid.uuid4(), "slug": body.slug or body.name.lower(), "archived": False, "created_at": now()}
    return store({**body.model_dump(), **made})


@app.get("/v1/projects/")
def list_projects(offset: int = 0, limit: int = Query(2, le=2)) -> Page[Project]:
    return Page(items=list(projects.values())[offset : offset + limit], total=len(projects))


@app.get("/v1/projects/{project_id}")
def read_project(project_id: uuid.UUID) -> Project:
    return found(projects, project_id)


@app.patch("/v1/projects/{project_id}")
def update_project(project_id: uuid.UUID, body: ProjectUpdate) -> Project:
    return store({**found(projects, project_id), **body.model_dump(exclude_unset=True)})


@app.delete("/v1/projects/{project_id}", status_code=204)
def delete_project(project_id: uuid.UUID):
    found(projects, project_id)
    del projects[project_id]


# Alert rules: children in camel case, with 64-bit ids, a union, a cycle, and a PUT that answers 204.


class Camel(Strict):
    model_config = ConfigDict(alias_generator=to_camel)


class Email(Camel):
    kind: Literal["email"]
    address: str


class Webhook(Camel):
    kind: Literal["webhook"]
    target_url: str
    max_retries: int = 3


class Condition(Camel):
    metric: str | None = None
    any_of: list["Condition"] | None = None


class RuleIn(Camel):
    display_name: str
    threshold: float = Field(gt=0)
    count: int = 1
    channels: list[Annotated[Email | Webhook, Field(discriminator="kind")]] = []
    condition: Condition | None = None


class Rule(RuleIn):
    id: int
    project_id: uuid.UUID


@app.post("/v1/projects/{project_id}/alert_rules", status_code=201)
def create_rule(project_id: uuid.UUID, body: RuleIn) -> Rule:
    found(projects, project_id)
    rule = Rule(**body.model_dump(by_alias=True), id=next(numbers), projectId=project_id)
    rules[project_id, rule.id] = rule
    return rule


@app.get("/v1/projects/{project_id}/alert_rules")
def list_rules(project_id: uuid.UUID, page: int = 1) -> list[Rule]:
    return [rule for rule in rules.values() if rule.project_id == project_id][page - 1 : page]


@app.get("/v1/projects/{project_id}/alert_rules/{rule_id}")
def read_rule(project_id: uuid.UUID, rule_id: int) -> Rule:
    found(projects, project_id)
    return found(rules, (project_id, rule_id))


@app.put("/v1/projects/{project_id}/alert_rules/{rule_id}", status_code=204)
def update_rule(project_id: uuid.UUID, rule_id: int, body: RuleIn):
    read_rule(project_id, rule_id)
    rules[project_id, rule_id] = Rule(**body.model_dump(by_alias=True), id=rule_id, projectId=project_id)


@app.delete("/v1/projects/{project_id}/alert_rules/{rule_id}", status_code=204)
def delete_rule(project_id: uuid.UUID, rule_id: int):
    read_rule(project_id, rule_id)
    del rules[project_id, rule_id]


# Databases: addressed by name, with a masked password, JSON that is reformatted, a PATCH that needs what it calls
# optional and ignores null, and a list by POST.


class DatabasePatch(Strict):
    engine: str | None = None
    host: str | None = None
    password: str | None = None
    options: str | None = None


class Database(DatabasePatch):
    name: str = Field(pattern=r"^[a-z][a-z0-9\-_]*$")
    engine: str


class Window(Strict):
    offset: int = 0
    limit: int = 2


def shown(database):
    options = database["options"] and json.dumps(json.loads(database["options"]), indent=1, sort_keys=True)
    return {**database, "password": "***" if database["password"] else None, "options": options}


def check_options(body):
    try:
        json.loads(body.options or "{}")
    except ValueError:
        raise HTTPException(422, "options must be JSON") from None


@app.post("/v1/databases", status_code=201)
def create_database(body: Database) -> Database:
    check_options(body)
    databases[body.name] = body.model_dump()
    return shown(databases[body.name])


@app.post("/v1/databases/filter")
def filter_databases(body: Window) -> list[Database]:
    return [shown(one) for one in databases.values()][body.offset : body.offset + body.limit]


@app.get("/v1/databases/{database_name}")
def read_database(database_name: str) -> Database:
    return shown(found(databases, database_name))


@app.patch("/v1/databases/{database_name}")
def update_database(database_name: str, body: DatabasePatch) -> Database:
    check_options(body)
    if body.engine is None:
        raise HTTPException(422, "engine is required")
    found(databases, database_name).update(body.model_dump(exclude_none=True))
    return read_database(database_name)


@app.delete("/v1/databases/{database_name}")
def delete_database(database_name: str):
    found(databases, database_name)
    del databases[database_name]
    return Response(status_code=204)


# Keys: in an envelope, with a secret that is shown once, a field that is never shown, no update, and pages by cursor.


class KeyIn(Strict):
    label: str
    reason: str | None = None


class Key(BaseModel):
    id: str
    label: str


class NewKey(Key):
    token: str


class Data(BaseModel, Generic[T]):
    data: T


class KeyPage(Data[list[Key]]):
    next_cursor: str | None


@app.post("/v1/keys", status_code=201)
def create_key(body: KeyIn) -> Data[NewKey]:
    key = NewKey(id=secrets.token_hex(4), label=body.label, token=secrets.token_hex(16))
    keys[key.id] = Key(id=key.id, label=key.label)
    return Data(data=key)


@app.get("/v1/keys")
def list_keys(cursor: str = "") -> KeyPage:
    later = sorted(name for name in keys if name > cursor)
    return KeyPage(data=[keys[name] for name in later[:1]], next_cursor=later[0] if later[1:] else None)


@app.get("/v1/keys/{key_id}")
def read_key(key_id: str) -> Data[Key]:
    return Data(data=found(keys, key_id))


@app.delete("/v1/keys/{key_id}", status_code=204)
def delete_key(key_id: str):
    found(keys, key_id)
    del keys[key_id]


# Flags: made by PUT, with a value of any type.


class Flag(Strict):
    value: Any
    note: str | None = None


@app.put("/v1/flags/{name}")
def put_flag(name: str, body: Flag) -> Flag:
    flags[name] = body
    return body


@app.get("/v1/flags/{name}")
def read_flag(name: str) -> Flag:
    return found(flags, name)


@app.delete("/v1/flags/{name}", status_code=204)
def delete_flag(name: str):
    found(flags, name)
    del flags[name]
