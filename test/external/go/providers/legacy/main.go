// A provider on SDKv2, written as such providers usually are. ../../legacy.ts is its port.
package main

import (
	"context"

	"github.com/hashicorp/terraform-plugin-sdk/v2/diag"
	"github.com/hashicorp/terraform-plugin-sdk/v2/helper/schema"
	"github.com/hashicorp/terraform-plugin-sdk/v2/plugin"

	"tfsmith.test/providers/store"
)

type fields = map[string]*schema.Schema

func provider() *schema.Provider {
	return &schema.Provider{
		Schema: fields{"directory": {Type: schema.TypeString, Required: true, Description: "Where objects are kept."}},
		ConfigureContextFunc: func(_ context.Context, d *schema.ResourceData) (any, diag.Diagnostics) {
			return store.Store(d.Get("directory").(string)), nil
		},
		ResourcesMap:   map[string]*schema.Resource{"legacy_server": server(), "legacy_token": token(), "legacy_network": network()},
		DataSourcesMap: map[string]*schema.Resource{"legacy": echo()},
	}
}

// token has no API and no update, so its state is only ever what SDKv2 makes of the configuration.
func token() *schema.Resource {
	text := &schema.Schema{Type: schema.TypeString}
	nothing := func(context.Context, *schema.ResourceData, any) diag.Diagnostics { return nil }
	return &schema.Resource{
		Schema: fields{
			"label":  {Type: schema.TypeString, Optional: true, ForceNew: true},
			"uses":   {Type: schema.TypeInt, Optional: true, ForceNew: true},
			"admin":  {Type: schema.TypeBool, Optional: true, ForceNew: true},
			"scopes": {Type: schema.TypeSet, Optional: true, ForceNew: true, Elem: text},
			"limit": {Type: schema.TypeList, Optional: true, ForceNew: true, Elem: &schema.Resource{Schema: fields{
				"path":  {Type: schema.TypeString, Required: true, ForceNew: true},
				"calls": {Type: schema.TypeInt, Optional: true, ForceNew: true},
			}}},
		},
		CreateContext: func(_ context.Context, d *schema.ResourceData, _ any) diag.Diagnostics {
			d.SetId(store.NewID())
			return nil
		},
		ReadContext:   nothing,
		DeleteContext: nothing,
	}
}

func echo() *schema.Resource {
	return &schema.Resource{
		Schema: fields{
			"text":  {Type: schema.TypeString, Required: true},
			"bytes": {Type: schema.TypeInt, Computed: true},
		},
		ReadContext: func(_ context.Context, d *schema.ResourceData, _ any) diag.Diagnostics {
			d.SetId("echo")
			return diag.FromErr(d.Set("bytes", len(d.Get("text").(string))))
		},
	}
}

func main() { plugin.Serve(&plugin.ServeOpts{ProviderFunc: provider}) }
