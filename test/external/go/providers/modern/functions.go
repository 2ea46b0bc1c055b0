package main

import (
	"context"
	"math/big"

	"github.com/hashicorp/terraform-plugin-framework/function"
)

type sign struct{}

func (sign) Metadata(_ context.Context, _ function.MetadataRequest, resp *function.MetadataResponse) {
	resp.Name = "sign"
}

func (sign) Definition(_ context.Context, _ function.DefinitionRequest, resp *function.DefinitionResponse) {
	resp.Definition = function.Definition{
		Summary:    "The sign of a number.",
		Parameters: []function.Parameter{function.NumberParameter{Name: "number"}},
		Return:     function.Int64Return{},
	}
}

func (sign) Run(ctx context.Context, req function.RunRequest, resp *function.RunResponse) {
	var number *big.Float
	if resp.Error = req.Arguments.Get(ctx, &number); resp.Error == nil {
		resp.Error = resp.Result.Set(ctx, int64(number.Sign()))
	}
}

type pick struct{}

func (pick) Metadata(_ context.Context, _ function.MetadataRequest, resp *function.MetadataResponse) {
	resp.Name = "pick"
}

func (pick) Definition(_ context.Context, _ function.DefinitionRequest, resp *function.DefinitionResponse) {
	resp.Definition = function.Definition{
		Parameters:        []function.Parameter{function.Int32Parameter{Name: "index"}},
		VariadicParameter: function.StringParameter{Name: "choices"},
		Return:            function.StringReturn{},
	}
}

// Run panics on a negative index, for the test of an original that crashes.
func (pick) Run(ctx context.Context, req function.RunRequest, resp *function.RunResponse) {
	var index int32
	var choices []string
	if resp.Error = req.Arguments.Get(ctx, &index, &choices); resp.Error != nil {
		return
	}
	if int(index) >= len(choices) {
		resp.Error = function.NewArgumentFuncError(0, "there are too few choices")
		return
	}
	resp.Error = resp.Result.Set(ctx, choices[index])
}
