// Reads a HepMC3 or a Les Houches file with the HepMC3 library, and checks each event. It prints the events, the cross
// section in pb, and the means of the partons, of cos^2 of the hardest, and of the partons times the weight MUR2_MUF1.
#include <HepMC3/Attribute.h>
#include <HepMC3/GenEvent.h>
#include <HepMC3/GenParticle.h>
#include <HepMC3/LHEF.h>
#include <HepMC3/ReaderAscii.h>

#include <cmath>
#include <iostream>
#include <set>

using HepMC3::FourVector;

struct Parton {
  long id;
  int colour, anticolour;
  FourVector momentum;
  double mass;
};

static double events, crossSection, partons, cosSquared, weightedPartons;

static void require(bool condition, const char* what) {
  if (!condition) {
    std::cerr << "wrong: " << what << '\n';
    std::exit(1);
  }
}

static void count(const std::vector<Parton>& all, FourVector balance, double weight) {
  FourVector hardest;
  std::multiset<long> colours, anticolours, quarks, antiquarks;
  for (const Parton& parton : all) {
    balance -= parton.momentum;
    if (parton.momentum.e() > hardest.e()) hardest = parton.momentum;
    require((parton.colour > 0) == (parton.id > 0), "colour");
    require((parton.anticolour > 0) == (parton.id < 0 || parton.id == 21), "anticolour");
    colours.insert(parton.colour);
    anticolours.insert(parton.anticolour);
    if (parton.id != 21) (parton.id > 0 ? quarks : antiquarks).insert(std::abs(parton.id));
    require(std::abs(parton.momentum.m2() - parton.mass * parton.mass) < 1e-9, "masses");
  }
  require(std::abs(balance.e()) + balance.p3mod() < 1e-8, "momentum");
  require(colours == anticolours && quarks == antiquarks, "colour and flavour");
  events++;
  partons += all.size();
  weightedPartons += weight * all.size();
  cosSquared += std::pow(hardest.pz() / hardest.p3mod(), 2);
}

static void readHepMc(const char* path) {
  HepMC3::ReaderAscii reader(path);
  HepMC3::GenEvent event;
  while (reader.read_event(event) && !reader.failed()) {
    require(event.weight("Default") == 1 && event.momentum_unit() == HepMC3::Units::GEV, "weight and units");
    require(event.beams().size() == 2 && event.beams()[0]->pid() == 11 && event.vertices().size() == 2, "beams");
    std::vector<Parton> all;
    for (const auto& particle : event.particles()) {
      const auto flow = [&](const char* name) {
        const auto line = particle->attribute<HepMC3::IntAttribute>(name);
        return line ? line->value() : 0;
      };
      if (particle->status() == 1) all.push_back({particle->pid(), flow("flow1"), flow("flow2"), particle->momentum(), 0});
    }
    crossSection = event.cross_section()->xsec("MUR2_MUF1");
    count(all, event.beams()[0]->momentum() + event.beams()[1]->momentum(), event.weight("MUR2_MUF1"));
  }
}

static void readLesHouches(const char* path) {
  LHEF::Reader reader(path);
  require(reader.heprup.IDBMUP == std::make_pair(11L, -11L) && reader.heprup.IDWTUP == 3, "beams");
  crossSection = reader.heprup.XSECUP[0];
  while (reader.readEvent()) {
    const LHEF::HEPEUP& event = reader.hepeup;
    require(event.XWGTUP == 1 && event.ISTUP[0] == -1 && event.ISTUP[1] == -1 && event.ISTUP[2] == 2, "weight and beams");
    std::vector<Parton> all;
    for (int i = 3; i < event.NUP; i++) {
      const std::vector<double>& p = event.PUP[i];
      const long flavour = std::abs(event.IDUP[i]);
      require(event.ISTUP[i] == 1 && p[4] == (flavour == 4 ? 1.5 : flavour == 5 ? 4.8 : 0), "status and mass");
      all.push_back({event.IDUP[i], event.ICOLUP[i].first, event.ICOLUP[i].second, {p[0], p[1], p[2], p[3]}, p[4]});
    }
    const LHEF::Weight& weight = event.namedweights.at(1);
    require(weight.name == "MUR2_MUF1" && reader.headerBlock.find(weight.name) != std::string::npos, "weight names");
    count(all, {0, 0, 0, reader.heprup.EBMUP.first + reader.heprup.EBMUP.second}, weight.weights.at(0));
  }
}

int main(int, char** arguments) {
  (std::string(arguments[1]).find(".lhe") == std::string::npos ? readHepMc : readLesHouches)(arguments[1]);
  std::cout.precision(15);
  std::cout << events << ' ' << crossSection << ' ' << partons / events << ' ' << cosSquared / events << ' '
            << weightedPartons / events << '\n';
}
