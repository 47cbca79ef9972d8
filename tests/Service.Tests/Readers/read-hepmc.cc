// Reads an event file with the HepMC3 library, checks each event, and prints: events, mean partons, mean cos^2 of the hardest.
#include <HepMC3/Attribute.h>
#include <HepMC3/GenEvent.h>
#include <HepMC3/GenParticle.h>
#include <HepMC3/ReaderAscii.h>

#include <cmath>
#include <iostream>
#include <set>

static void require(bool condition, const char* what) {
  if (!condition) {
    std::cerr << "wrong: " << what << '\n';
    std::exit(1);
  }
}

int main(int, char** arguments) {
  HepMC3::ReaderAscii reader(arguments[1]);
  HepMC3::GenEvent event;
  double events = 0, partons = 0, cosSquared = 0;
  while (reader.read_event(event) && !reader.failed()) {
    require(event.weight("Default") == 1 && event.momentum_unit() == HepMC3::Units::GEV, "weight and units");
    require(event.beams().size() == 2 && event.beams()[0]->pid() == 11 && event.vertices().size() == 2, "beams");
    HepMC3::FourVector balance = event.beams()[0]->momentum() + event.beams()[1]->momentum(), hardest;
    std::multiset<int> colours, anticolours, quarks, antiquarks;
    for (const auto& particle : event.particles()) {
      if (particle->status() != 1) continue;
      const int id = particle->pid();
      partons++;
      balance -= particle->momentum();
      if (particle->momentum().e() > hardest.e()) hardest = particle->momentum();
      if (id > 0) colours.insert(particle->attribute<HepMC3::IntAttribute>("flow1")->value());
      if (id < 0 || id == 21) anticolours.insert(particle->attribute<HepMC3::IntAttribute>("flow2")->value());
      if (id != 21) (id > 0 ? quarks : antiquarks).insert(std::abs(id));
      require(std::abs(particle->momentum().m2()) < 1e-9, "masses");
    }
    require(std::abs(balance.e()) + balance.p3mod() < 1e-8, "momentum");
    require(colours == anticolours && quarks == antiquarks, "colour and flavour");
    cosSquared += std::pow(hardest.pz() / hardest.e(), 2);
    events++;
  }
  std::cout.precision(15);
  std::cout << events << ' ' << partons / events << ' ' << cosSquared / events << '\n';
}
