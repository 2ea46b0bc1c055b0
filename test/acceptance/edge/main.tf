resource "edge_balancer" "shop" {
  name = "Shop"
  listeners = [
    { port = 443, host = "Shop.Example.com" },
    provider::edge::listener("http://shop.example.com"),
  ]
}
