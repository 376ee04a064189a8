// All connections of one kind onto one cell. `Model` is generated and holds the parameters.
#pragma once

#include <cstring>
#include <queue>
#include <tuple>
#include <vector>

#include "kernel.h"
#include "numerics.h"

namespace lemniscus {

// Sites that have had no event are all alike, so one `resting_` state stands for them and they
// pass no current. A linear model needs only one state, for all sites.
template <class Model> struct Synapses : Model {
  double sites = 1;  // to a connection
  double key = 0;

  void start(double now) {
    started_ = now;
    Model::start(resting_.state, now);
  }

  void receive(int connection, double weight, long step, double now) {
    if (Model::linear && !Model::releases) return pending_.push({step, connection, sites, weight});
    const int count = int(sites), first = connection * count;
    while (int(sites_.size()) < first + count) {
      sites_.push_back({.key = stream(sites_.size())});
      Model::start(sites_.back().release, started_);
    }
    for (int index = first; index < first + count; ++index) {
      Site& site = sites_[index];
      Model::on_spike(site.release, now, [&] { return uniform(site.key, site.draws++); },
        [&](double amplitude, double latency) {
          const long due = step + long(larger(0, floor(latency / Model::dt + 0.5)));
          if (amplitude != 0) pending_.push({due, index, amplitude, weight});
        });
    }
  }

  void add_flow(Flow& total, double v, long step, double now) {
    if (!pending_.empty()) deliver(step, v, now);
    if (awake_.empty()) return;
    Model::before_flow(v);
    for (const Awake& site : awake_) {
      const Flow flow = Model::flow_at(site.state, v, now);
      total.current += site.weight * flow.current;
      total.slope += site.weight * flow.slope;
    }
  }

  void advance(double v, double now) {
    if (settled_ && awake_.empty()) return;
    Model::before_step(v);
    for (Awake& site : awake_) Model::step(site.state, v, now);
    if (!settled_) {
      const Awake before = resting_;
      Model::step(resting_.state, v, now);
      settled_ = Model::linear || (!Model::driven && !memcmp(&before, &resting_, sizeof before));
    }
  }

  double observe(int recordable, double v, double now) const {
    double sum = 0;
    for (const Awake& site : awake_) sum += site.weight * Model::observe(site.state, recordable, v, now);
    return sum;
  }

private:
  struct Site {
    typename Model::Release release{};
    double key = 0, draws = 0;
    int awake = -1;
  };
  struct Awake {
    typename Model::State state{};
    double weight = 1;
  };
  using Event = std::tuple<long, int, double, double>;  // step, site, amplitude, weight

  double stream(double site) const { return floor(uniform(key, site) * 4503599627370496.0); }

  void deliver(long step, double v, double now) {
    for (; !pending_.empty() && std::get<0>(pending_.top()) <= step; pending_.pop()) {
      const auto [due, index, amplitude, weight] = pending_.top();
      int shared = int(awake_.size()) - 1;
      int& place = Model::linear ? shared : sites_[index].awake;
      if (place < 0) {
        place = awake_.size();
        awake_.push_back(resting_);
      }
      if (!Model::linear) awake_[place].weight = weight;
      Model::on_event(awake_[place].state, Model::linear ? amplitude * weight : amplitude, v, now);
    }
  }

  std::vector<Awake> awake_;
  std::priority_queue<Event, std::vector<Event>, std::greater<>> pending_;
  bool settled_ = false;
  double started_ = 0;
  Awake resting_;
  std::vector<Site> sites_;
};

}  // namespace lemniscus
