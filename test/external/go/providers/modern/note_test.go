package main

import (
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"github.com/hashicorp/terraform-plugin-framework/providerserver"
	"github.com/hashicorp/terraform-plugin-go/tfprotov6"
	"github.com/hashicorp/terraform-plugin-testing/helper/resource"
	"github.com/hashicorp/terraform-plugin-testing/plancheck"
	"github.com/hashicorp/terraform-plugin-testing/terraform"
)

// An acceptance test as a maintainer has it. It knows nothing of the port.
func TestAccNote(t *testing.T) {
	directory := t.TempDir()
	config := func(pages int) string {
		return fmt.Sprintf("provider \"modern\" { directory = %q }\nresource \"modern_note\" \"a\" {\ntitle = \"a\"\npages = %d\n}", directory, pages)
	}
	plans := func(action plancheck.ResourceActionType) resource.ConfigPlanChecks {
		return resource.ConfigPlanChecks{PreApply: []plancheck.PlanCheck{plancheck.ExpectResourceAction("modern_note.a", action)}}
	}
	resource.Test(t, resource.TestCase{
		ProtoV6ProviderFactories: map[string]func() (tfprotov6.ProviderServer, error){
			"modern": providerserver.NewProtocol6WithError(modern{}),
		},
		Steps: []resource.TestStep{
			{Config: config(2), Check: resource.TestCheckResourceAttr("modern_note.a", "level", "info")},
			{Config: config(3), ConfigPlanChecks: plans(plancheck.ResourceActionUpdate)},
			{ResourceName: "modern_note.a", ImportState: true, ImportStateVerify: true, ImportStateVerifyIgnore: []string{"writes"}},
			{Config: config(1), ConfigPlanChecks: plans(plancheck.ResourceActionReplace)},
		},
		CheckDestroy: func(state *terraform.State) error {
			id := state.RootModule().Resources["modern_note.a"].Primary.ID
			if _, err := os.Stat(filepath.Join(directory, id+".json")); err == nil {
				return fmt.Errorf("the note %s is still there", id)
			}
			return nil
		},
	})
}
