package main

import (
	"testing"

	"github.com/hashicorp/terraform-plugin-sdk/v2/helper/schema"
	"github.com/hashicorp/terraform-plugin-testing/helper/resource"
)

// An acceptance test on protocol 5, whose provider takes a setting from the test's own environment.
func TestAccToken(t *testing.T) {
	t.Setenv("LEGACY_TEST_NAME", t.Name())
	resource.Test(t, resource.TestCase{
		ProviderFactories: map[string]func() (*schema.Provider, error){
			"legacy": func() (*schema.Provider, error) { return provider(), nil },
		},
		Steps: []resource.TestStep{{
			Config: "provider \"legacy\" { directory = \"unused\" }\nresource \"legacy_token\" \"a\" { uses = 2 }",
			Check:  resource.TestCheckResourceAttr("legacy_token.a", "uses", "2"),
		}},
	})
}
