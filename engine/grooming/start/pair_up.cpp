#include "grooming/start/pair_up.hpp"

#include <algorithm>

namespace trigon::grooming {
namespace {

Request request_between(Node first, Node second) {
  return {std::min(first, second), std::max(first, second)};
}

/// The nodes in breadth-first order, part by part. A root is its own parent.
std::vector<Node> search_order(const std::vector<std::vector<Node>>& partners, std::vector<int>& parent) {
  std::vector<Node> order;
  parent.assign(partners.size(), -1);
  const auto nodes = static_cast<Node>(partners.size());
  for (Node root = 0; root < nodes; ++root) {
    if (parent[root] >= 0) continue;
    parent[root] = root;
    order.push_back(root);
    for (std::size_t next = order.size() - 1; next < order.size(); ++next) {
      for (const Node partner : partners[order[next]]) {
        if (parent[partner] >= 0) continue;
        parent[partner] = order[next];
        order.push_back(partner);
      }
    }
  }
  return order;
}

}  // namespace

Wavelengths pair_up(const GroomingProblem& problem) {
  Wavelengths wavelengths;
  std::vector<std::vector<Node>> partners(problem.nodes);
  const std::vector<Request> requests = list_requests(problem);
  for (std::size_t i = 0; i < requests.size(); ++i) {
    if (i + 1 < requests.size() && requests[i + 1] == requests[i]) {
      wavelengths.push_back(std::span(requests).subspan(i++, 2));
    } else {
      partners[requests[i].left].push_back(requests[i].right);
      partners[requests[i].right].push_back(requests[i].left);
    }
  }
  // From the leaves up, each node pairs all its remaining requests, and uses the one to its parent only to
  // make their number even.
  std::vector<int> parent;
  std::vector<Node> order = search_order(partners, parent);
  std::ranges::reverse(order);
  std::vector<bool> finished(problem.nodes, false);
  std::vector<bool> left_to_parent(problem.nodes, false);
  std::vector<Request> open;
  for (const Node node : order) {
    open.clear();
    for (const Node partner : partners[node]) {
      const bool remains =
          finished[partner] ? parent[partner] == node && left_to_parent[partner] : partner != parent[node];
      if (remains) open.push_back(request_between(node, partner));
    }
    finished[node] = true;
    left_to_parent[node] = open.size() % 2 == 0;
    if (!left_to_parent[node] && parent[node] != node)
      open.push_back(request_between(node, static_cast<Node>(parent[node])));
    for (std::size_t i = 0; i < open.size(); i += 2) {
      wavelengths.push_back(std::span(open).subspan(i, std::min<std::size_t>(2, open.size() - i)));
    }
  }
  return wavelengths;
}

}  // namespace trigon::grooming
