// The benchmark's provider, on terraform-plugin-framework.
package main

import (
	"context"
	"log"

	"github.com/hashicorp/terraform-plugin-framework/datasource"
	"github.com/hashicorp/terraform-plugin-framework/function"
	"github.com/hashicorp/terraform-plugin-framework/provider"
	"github.com/hashicorp/terraform-plugin-framework/providerserver"
	"github.com/hashicorp/terraform-plugin-framework/resource"
)

type benchProvider struct{}

func (benchProvider) Metadata(_ context.Context, _ provider.MetadataRequest, resp *provider.MetadataResponse) {
	resp.TypeName = "bench"
}

func (benchProvider) Schema(context.Context, provider.SchemaRequest, *provider.SchemaResponse) {}

func (benchProvider) Configure(context.Context, provider.ConfigureRequest, *provider.ConfigureResponse) {
}

func (benchProvider) DataSources(context.Context) []func() datasource.DataSource { return nil }

func (benchProvider) Resources(context.Context) []func() resource.Resource {
	return []func() resource.Resource{
		func() resource.Resource { return itemResource{} },
		func() resource.Resource { return firewallResource{} },
	}
}

func (benchProvider) Functions(context.Context) []func() function.Function {
	return []func() function.Function{
		func() function.Function { return upperFunction{} },
		func() function.Function { return joinFunction{} },
	}
}

const address = "example.com/tfsmith/bench"

func main() {
	if floor != "" {
		serveFloor()
		return
	}
	create := func() provider.Provider { return benchProvider{} }
	options := providerserver.ServeOpts{Address: address}
	if err := providerserver.Serve(context.Background(), create, options); err != nil {
		log.Fatal(err)
	}
}
