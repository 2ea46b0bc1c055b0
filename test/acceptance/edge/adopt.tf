import {
  to = edge_balancer.shop
  id = "Shop"
}
