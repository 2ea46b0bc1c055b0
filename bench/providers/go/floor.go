package main

import (
	"context"
	"math"
	"path"
	"strings"

	"github.com/hashicorp/go-plugin"
	"github.com/hashicorp/terraform-plugin-framework/providerserver"
	"github.com/hashicorp/terraform-plugin-go/tfprotov6/tf6server"
	"github.com/vmihailenco/msgpack/v5"
	"google.golang.org/grpc"
	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/reflect/protoreflect"
	"google.golang.org/protobuf/reflect/protoregistry"
)

// The linker sets this for the floor: a provider that answers the calls of an empty plan at once, without the
// framework and without checking anything. What is left of a plan's time is the CLI's, and that of gRPC in Go.
var floor string

// The protocol's Go types are internal to their module, so they are reached by reflection.
type message struct{ protoreflect.Message }

func (m message) field(name protoreflect.Name) protoreflect.FieldDescriptor {
	return m.Descriptor().Fields().ByName(name)
}

func (m message) get(name protoreflect.Name) protoreflect.Value { return m.Get(m.field(name)) }

func (m message) part(name protoreflect.Name) message { return message{m.get(name).Message()} }

func (m message) put(part, name protoreflect.Name, bytes []byte) {
	inner := message{m.Mutable(m.field(part)).Message()}
	inner.Set(inner.field(name), protoreflect.ValueOfBytes(bytes))
}

func callAtOnce(request message) ([]byte, error) {
	argument := func(at int, into any) error {
		return msgpack.Unmarshal(message{request.get("arguments").List().Get(at).Message()}.get("msgpack").Bytes(), into)
	}
	var first string
	if err := argument(0, &first); err != nil {
		return nil, err
	}
	if request.get("name").String() == "upper" {
		return msgpack.Marshal(strings.ToUpper(first))
	}
	var parts []string
	if err := argument(1, &parts); err != nil {
		return nil, err
	}
	return msgpack.Marshal(strings.Join(parts, first))
}

func answerAtOnce(ctx context.Context, req any, info *grpc.UnaryServerInfo, framework grpc.UnaryHandler) (any, error) {
	request := message{req.(proto.Message).ProtoReflect()}
	kind, err := protoregistry.GlobalTypes.FindMessageByName(request.Descriptor().FullName().Parent().Append("Response"))
	if err != nil {
		return framework(ctx, req)
	}
	response := message{kind.New()}
	switch path.Base(info.FullMethod) {
	case "ValidateResourceConfig":
	case "UpgradeResourceState":
		response.put("upgraded_state", "json", request.part("raw_state").get("json").Bytes())
	case "ReadResource":
		response.put("new_state", "msgpack", request.part("current_state").get("msgpack").Bytes())
	case "PlanResourceChange":
		prior := request.part("prior_state").get("msgpack").Bytes()
		if len(prior) == 1 { // Null: the apply that comes before the timed plans.
			return framework(ctx, req)
		}
		response.put("planned_state", "msgpack", prior)
	case "CallFunction":
		result, err := callAtOnce(request)
		if err != nil {
			return nil, err
		}
		response.put("result", "msgpack", result)
	default:
		return framework(ctx, req)
	}
	return response.Interface(), nil
}

func serveFloor() {
	served := &tf6server.GRPCProviderPlugin{GRPCProvider: providerserver.NewProtocol6(benchProvider{}), Name: address}
	plugin.Serve(&plugin.ServeConfig{
		HandshakeConfig: plugin.HandshakeConfig{
			ProtocolVersion:  6,
			MagicCookieKey:   "TF_PLUGIN_MAGIC_COOKIE",
			MagicCookieValue: "d602bf8f470bc67ca7faa0386276bbdd4330efaf76d1a219cb4d6991ca9872b2",
		},
		Plugins: plugin.PluginSet{"provider": served},
		GRPCServer: func(options []grpc.ServerOption) *grpc.Server {
			return grpc.NewServer(append(options, grpc.MaxRecvMsgSize(math.MaxInt32), grpc.UnaryInterceptor(answerAtOnce))...)
		},
	})
}
