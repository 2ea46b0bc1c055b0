package main

import (
	"context"
	"strings"

	"github.com/hashicorp/terraform-plugin-sdk/v2/diag"
	"github.com/hashicorp/terraform-plugin-sdk/v2/helper/schema"

	"tfsmith.test/providers/store"
)

// network has defaults and computed values inside blocks, and a value whose letter case does not count.
func network() *schema.Resource {
	return &schema.Resource{
		Schema: fields{
			"enabled": {Type: schema.TypeBool, Optional: true, Default: true, ForceNew: true},
			"comment": {Type: schema.TypeString, Optional: true, Default: "managed"},
			"ratio":   {Type: schema.TypeFloat, Optional: true},
			"flags":   {Type: schema.TypeMap, Optional: true, Elem: &schema.Schema{Type: schema.TypeBool}},
			"aliases": {Type: schema.TypeSet, Optional: true, Elem: &schema.Schema{Type: schema.TypeString}},
			"domain": {Type: schema.TypeString, Optional: true, ForceNew: true,
				DiffSuppressFunc: func(_, before, after string, _ *schema.ResourceData) bool { return strings.EqualFold(before, after) }},
			"settings": {Type: schema.TypeList, Optional: true, MaxItems: 1, Elem: &schema.Resource{Schema: fields{
				"mode":  {Type: schema.TypeString, Optional: true, Default: "auto"},
				"mtu":   {Type: schema.TypeInt, Optional: true, ForceNew: true},
				"label": {Type: schema.TypeString, Optional: true, Computed: true},
			}}},
			"route": {Type: schema.TypeSet, Optional: true, Elem: &schema.Resource{Schema: fields{
				"target": {Type: schema.TypeString, Required: true},
				"weight": {Type: schema.TypeInt, Optional: true, Default: 1},
				"hops":   {Type: schema.TypeList, Optional: true, Elem: &schema.Schema{Type: schema.TypeInt}},
				"handle": {Type: schema.TypeString, Computed: true},
			}}},
		},
		Importer: &schema.ResourceImporter{StateContext: schema.ImportStatePassthroughContext},
		CreateContext: func(ctx context.Context, d *schema.ResourceData, api any) diag.Diagnostics {
			d.SetId(store.NewID())
			return writeNetwork(ctx, d, api)
		},
		ReadContext:   readObject,
		UpdateContext: writeNetwork,
		DeleteContext: func(_ context.Context, d *schema.ResourceData, api any) diag.Diagnostics {
			return diag.FromErr(api.(store.Store).Remove(d.Id()))
		},
	}
}

func writeNetwork(ctx context.Context, d *schema.ResourceData, api any) diag.Diagnostics {
	routes := d.Get("route").(*schema.Set).List()
	for _, route := range routes {
		route.(map[string]any)["handle"] = "to-" + route.(map[string]any)["target"].(string)
	}
	settings := d.Get("settings").([]any)
	for _, one := range settings {
		if one.(map[string]any)["label"] == "" {
			one.(map[string]any)["label"] = "plain"
		}
	}
	object := map[string]any{"aliases": d.Get("aliases").(*schema.Set).List(), "route": routes, "settings": settings}
	for _, name := range []string{"enabled", "comment", "ratio", "flags", "domain"} {
		object[name] = d.Get(name)
	}
	if err := api.(store.Store).Put(d.Id(), object); err != nil {
		return diag.FromErr(err)
	}
	return readObject(ctx, d, api)
}
