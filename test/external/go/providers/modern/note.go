package main

import (
	"context"
	"strconv"

	"github.com/hashicorp/terraform-plugin-framework-timeouts/resource/timeouts"
	"github.com/hashicorp/terraform-plugin-framework-validators/stringvalidator"
	"github.com/hashicorp/terraform-plugin-framework/path"
	"github.com/hashicorp/terraform-plugin-framework/resource"
	"github.com/hashicorp/terraform-plugin-framework/resource/schema"
	"github.com/hashicorp/terraform-plugin-framework/resource/schema/int32planmodifier"
	"github.com/hashicorp/terraform-plugin-framework/resource/schema/planmodifier"
	"github.com/hashicorp/terraform-plugin-framework/resource/schema/stringdefault"
	"github.com/hashicorp/terraform-plugin-framework/resource/schema/stringplanmodifier"
	"github.com/hashicorp/terraform-plugin-framework/schema/validator"
	"github.com/hashicorp/terraform-plugin-framework/types"

	"tfsmith.test/providers/store"
)

type note struct{ api store.Store }

type reader struct {
	Login string `tfsdk:"login" json:"login"`
	Admin *bool  `tfsdk:"admin" json:"admin"`
}

type noteModel struct {
	ID       types.String       `tfsdk:"id" json:"-"`
	Writes   types.Int32        `tfsdk:"writes" json:"-"`
	Timeouts timeouts.Value     `tfsdk:"timeouts" json:"-"`
	Title    *string            `tfsdk:"title" json:"title"`
	Level    *string            `tfsdk:"level" json:"level"`
	Pages    *int32             `tfsdk:"pages" json:"pages"`
	Labels   map[string]*string `tfsdk:"labels" json:"labels"`
	Readers  []reader           `tfsdk:"readers" json:"readers"`
}

func (*note) Metadata(_ context.Context, _ resource.MetadataRequest, resp *resource.MetadataResponse) {
	resp.TypeName = "modern_note"
}

func mayShrink(_ context.Context, req planmodifier.Int32Request, resp *int32planmodifier.RequiresReplaceIfFuncResponse) {
	resp.RequiresReplace = !req.StateValue.IsNull() && req.PlanValue.ValueInt32() < req.StateValue.ValueInt32()
}

func (*note) Schema(ctx context.Context, _ resource.SchemaRequest, resp *resource.SchemaResponse) {
	resp.Schema.MarkdownDescription = "A `note`."
	resp.Schema.Attributes = map[string]schema.Attribute{
		"id":     schema.StringAttribute{Computed: true, PlanModifiers: []planmodifier.String{stringplanmodifier.UseStateForUnknown()}},
		"writes": schema.Int32Attribute{Computed: true},
		"title":  schema.StringAttribute{Required: true, PlanModifiers: []planmodifier.String{stringplanmodifier.RequiresReplace()}},
		"level": schema.StringAttribute{Optional: true, Computed: true, Default: stringdefault.StaticString("info"),
			Validators: []validator.String{stringvalidator.OneOfCaseInsensitive("info", "alert")}},
		"pages": schema.Int32Attribute{Optional: true,
			PlanModifiers: []planmodifier.Int32{int32planmodifier.RequiresReplaceIf(mayShrink, "", "")}},
		"labels": schema.MapAttribute{Optional: true, ElementType: types.StringType},
		"readers": schema.SetNestedAttribute{Optional: true, NestedObject: schema.NestedAttributeObject{
			Attributes: map[string]schema.Attribute{
				"login": schema.StringAttribute{Required: true},
				"admin": schema.BoolAttribute{Optional: true},
			},
		}},
		"timeouts": timeouts.Attributes(ctx, timeouts.Opts{Create: true}),
	}
}

func (n *note) Configure(_ context.Context, req resource.ConfigureRequest, _ *resource.ConfigureResponse) {
	n.api, _ = req.ProviderData.(store.Store)
}

func must(err error) {
	if err != nil {
		panic(err)
	}
}

func (n *note) Create(ctx context.Context, req resource.CreateRequest, resp *resource.CreateResponse) {
	var model noteModel
	resp.Diagnostics.Append(req.Plan.Get(ctx, &model)...)
	model.ID, model.Writes = types.StringValue(store.NewID()), types.Int32Value(1)
	must(n.api.Put(model.ID.ValueString(), model))
	resp.Diagnostics.Append(resp.Private.SetKey(ctx, "writes", []byte("1"))...)
	resp.Diagnostics.Append(resp.State.Set(ctx, model)...)
}

func (n *note) Read(ctx context.Context, req resource.ReadRequest, resp *resource.ReadResponse) {
	var model noteModel
	resp.Diagnostics.Append(req.State.Get(ctx, &model)...)
	model.Labels, model.Readers = nil, nil
	found, err := n.api.Get(model.ID.ValueString(), &model)
	must(err)
	if !found {
		resp.State.RemoveResource(ctx)
		return
	}
	resp.Diagnostics.Append(resp.State.Set(ctx, model)...)
}

// Update counts in private state, so that a result shows whether that was handed over.
func (n *note) Update(ctx context.Context, req resource.UpdateRequest, resp *resource.UpdateResponse) {
	var model noteModel
	resp.Diagnostics.Append(req.Plan.Get(ctx, &model)...)
	stored, _ := req.Private.GetKey(ctx, "writes")
	writes, _ := strconv.Atoi(string(stored))
	model.Writes = types.Int32Value(int32(writes + 1))
	must(n.api.Put(model.ID.ValueString(), model))
	resp.Diagnostics.Append(resp.Private.SetKey(ctx, "writes", []byte(strconv.Itoa(writes+1)))...)
	resp.Diagnostics.Append(resp.State.Set(ctx, model)...)
}

func (n *note) Delete(ctx context.Context, req resource.DeleteRequest, resp *resource.DeleteResponse) {
	var id string
	resp.Diagnostics.Append(req.State.GetAttribute(ctx, path.Root("id"), &id)...)
	must(n.api.Remove(id))
}

func (*note) ImportState(ctx context.Context, req resource.ImportStateRequest, resp *resource.ImportStateResponse) {
	resource.ImportStatePassthroughID(ctx, path.Root("id"), req, resp)
	resp.Diagnostics.Append(resp.State.SetAttribute(ctx, path.Root("writes"), 0)...)
}
