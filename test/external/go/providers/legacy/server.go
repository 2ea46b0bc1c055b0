package main

import (
	"context"
	"time"

	"github.com/hashicorp/terraform-plugin-sdk/v2/diag"
	"github.com/hashicorp/terraform-plugin-sdk/v2/helper/schema"
	"github.com/hashicorp/terraform-plugin-sdk/v2/helper/validation"

	"tfsmith.test/providers/store"
)

var sent = []string{"name", "zone", "size", "spot", "tier", "region", "tags", "ports", "rule", "disk", "cores", "groups", "hints"}

func server() *schema.Resource {
	text := &schema.Schema{Type: schema.TypeString}
	return &schema.Resource{
		Description:   "A server.",
		SchemaVersion: 1,
		StateUpgraders: []schema.StateUpgrader{{
			Version: 0,
			Type:    (&schema.Resource{}).CoreConfigSchema().ImpliedType(),
			Upgrade: func(_ context.Context, state map[string]any, _ any) (map[string]any, error) { return state, nil },
		}},
		Timeouts: &schema.ResourceTimeout{
			Create: schema.DefaultTimeout(5 * time.Minute),
			Delete: schema.DefaultTimeout(2 * time.Minute),
		},
		Schema: fields{
			"name": {Type: schema.TypeString, Required: true, ForceNew: true, ValidateFunc: validation.StringLenBetween(1, 30)},
			"zone": {Type: schema.TypeString, Optional: true, ForceNew: true},
			"size": {Type: schema.TypeInt, Optional: true, ValidateFunc: validation.IntBetween(0, 100)},
			"spot": {Type: schema.TypeBool, Optional: true, ForceNew: true},
			"tier": {Type: schema.TypeString, Optional: true, Default: "ssd",
				ValidateFunc: validation.StringInSlice([]string{"ssd", "hdd"}, true)},
			"region":   {Type: schema.TypeString, Optional: true, Computed: true},
			"cores":    {Type: schema.TypeInt, Optional: true, Computed: true},
			"groups":   {Type: schema.TypeList, Optional: true, Computed: true, Elem: text},
			"hints":    {Type: schema.TypeMap, Optional: true, Computed: true, Elem: text},
			"address":  {Type: schema.TypeString, Computed: true},
			"password": {Type: schema.TypeString, Optional: true, Sensitive: true},
			"tags":     {Type: schema.TypeMap, Optional: true, ForceNew: true, Elem: text},
			"ports":    {Type: schema.TypeList, Optional: true, Elem: &schema.Schema{Type: schema.TypeInt}},
			"rule": {Type: schema.TypeSet, Optional: true, ForceNew: true, Elem: &schema.Resource{Schema: fields{
				"action": {Type: schema.TypeString, Required: true, ForceNew: true},
				"log":    {Type: schema.TypeBool, Optional: true, ForceNew: true},
				"note":   {Type: schema.TypeString, Optional: true, ForceNew: true},
			}}},
			"disk": {Type: schema.TypeList, Optional: true, Computed: true, MaxItems: 1, Elem: &schema.Resource{Schema: fields{
				"gigabytes": {Type: schema.TypeInt, Required: true},
				"label":     {Type: schema.TypeString, Optional: true},
			}}},
		},
		Importer: &schema.ResourceImporter{StateContext: schema.ImportStatePassthroughContext},
		CreateContext: func(ctx context.Context, d *schema.ResourceData, api any) diag.Diagnostics {
			d.SetId(store.NewID())
			return writeServer(ctx, d, api)
		},
		ReadContext:   readObject,
		UpdateContext: writeServer,
		DeleteContext: func(_ context.Context, d *schema.ResourceData, api any) diag.Diagnostics {
			// A destroy has no configuration, so this limit comes from private state.
			if err := api.(store.Store).Put("last-delete", d.Timeout(schema.TimeoutDelete).String()); err != nil {
				return diag.FromErr(err)
			}
			return diag.FromErr(api.(store.Store).Remove(d.Id()))
		},
	}
}

func writeServer(ctx context.Context, d *schema.ResourceData, api any) diag.Diagnostics {
	object := map[string]any{"address": d.Get("name").(string) + ".test"}
	for _, name := range sent {
		object[name] = d.Get(name)
	}
	object["rule"] = d.Get("rule").(*schema.Set).List()
	if object["region"] == "" {
		object["region"] = "north"
	}
	if len(object["disk"].([]any)) == 0 {
		object["disk"] = []any{map[string]any{"gigabytes": 8, "label": ""}}
	}
	if err := api.(store.Store).Put(d.Id(), object); err != nil {
		return diag.FromErr(err)
	}
	return readObject(ctx, d, api)
}

func readObject(_ context.Context, d *schema.ResourceData, api any) diag.Diagnostics {
	var object map[string]any
	found, err := api.(store.Store).Get(d.Id(), &object)
	if err != nil {
		return diag.FromErr(err)
	}
	if !found {
		d.SetId("")
	}
	for name, value := range object {
		if err := d.Set(name, value); err != nil {
			return diag.FromErr(err)
		}
	}
	return nil
}
