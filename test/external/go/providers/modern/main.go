// A provider on the plugin framework. ../../modern.ts is its port.
package main

import (
	"context"
	"log"

	"github.com/hashicorp/terraform-plugin-framework/datasource"
	"github.com/hashicorp/terraform-plugin-framework/function"
	"github.com/hashicorp/terraform-plugin-framework/path"
	"github.com/hashicorp/terraform-plugin-framework/provider"
	"github.com/hashicorp/terraform-plugin-framework/provider/schema"
	"github.com/hashicorp/terraform-plugin-framework/providerserver"
	"github.com/hashicorp/terraform-plugin-framework/resource"

	"tfsmith.test/providers/store"
)

type modern struct{}

func (modern) Metadata(_ context.Context, _ provider.MetadataRequest, resp *provider.MetadataResponse) {
	resp.TypeName = "modern"
}

func (modern) Schema(_ context.Context, _ provider.SchemaRequest, resp *provider.SchemaResponse) {
	resp.Schema.Attributes = map[string]schema.Attribute{"directory": schema.StringAttribute{Required: true}}
}

func (modern) Configure(ctx context.Context, req provider.ConfigureRequest, resp *provider.ConfigureResponse) {
	var directory string
	resp.Diagnostics.Append(req.Config.GetAttribute(ctx, path.Root("directory"), &directory)...)
	resp.ResourceData = store.Store(directory)
}

func (modern) Resources(context.Context) []func() resource.Resource {
	return []func() resource.Resource{func() resource.Resource { return &note{} }}
}

func (modern) DataSources(context.Context) []func() datasource.DataSource { return nil }

func (modern) Functions(context.Context) []func() function.Function {
	return []func() function.Function{
		func() function.Function { return sign{} },
		func() function.Function { return pick{} },
	}
}

func main() {
	options := providerserver.ServeOpts{Address: "tfsmith.invalid/test/modern"}
	if err := providerserver.Serve(context.Background(), func() provider.Provider { return modern{} }, options); err != nil {
		log.Fatal(err)
	}
}
