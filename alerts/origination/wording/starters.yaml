# The starter templates. Their words are composed from phrasebook.yaml, and `hazard` and `action`
# stand until the official gives others. Of `events`, the first that the office may send is used.
- key: evacuation
  name: Evacuate now
  events: [EVI]
  duration_minutes: 180
  severity: Extreme
  hazard: Danger
  action: Evacuate
- key: wildfire
  name: Wildfire, get ready to leave
  events: [FRW]
  duration_minutes: 180
  hazard: Wildfire
  action: Get ready to leave
- key: shelter
  name: Shelter in place
  events: [SPW]
  duration_minutes: 120
  hazard: Danger
  action: Go indoors
- key: hazardous-materials
  name: Chemical release
  events: [HMW]
  duration_minutes: 120
  hazard: Chemical release
  action: Go indoors and keep outside air out
- key: flood
  name: Flood or levee failure
  events: [FFW, FLW, CEM]
  duration_minutes: 360
  severity: Extreme
  hazard: Flooding
  action: Go to high ground
- key: dam-failure
  name: Dam failure
  events: [EVI, CEM]
  duration_minutes: 360
  severity: Extreme
  hazard: Dam failure
  action: Evacuate to high ground
- key: police
  name: Police emergency
  events: [LEW]
  duration_minutes: 120
  hazard: Police emergency
  action: Stay away, or lock yourself in
- key: earthquake
  name: After an earthquake
  events: [EQW]
  duration_minutes: 360
  hazard: Earthquake
  action: Expect aftershocks
- key: water
  name: Unsafe tap water
  events: [CEM]
  duration_minutes: 720
  urgency: Expected
  hazard: Unsafe tap water
  action: Use bottled water
- key: outage-911
  name: 911 is down
  events: [TOE]
  duration_minutes: 240
  hazard: 911 outage
  action: Call another number
  facts: [where, phone number, link]
- key: missing-person
  name: Missing person
  events: [MEP, LAE, LEW, CEM]
  duration_minutes: 360
  hazard: Missing person
  action: Report a sighting
  facts: [where, person, vehicle, link]
  needs: [person]
- key: amber
  name: AMBER Alert, an abducted child
  events: [CAE]
  duration_minutes: 300
  hazard: Child abduction
  action: Report a sighting
  facts: [where, child, suspect, vehicle, link]
  needs: [child]
- key: blue
  name: Blue Alert, an officer attacked
  events: [BLU, LEW]
  duration_minutes: 300
  hazard: Attack on an officer
  action: Do not approach
  facts: [where, suspect, vehicle, link]
  needs: [suspect]

# With no events, these are offered as no template.
- key: general
  name: Any hazard
  hazard: Emergency
- key: all_clear
  name: All clear
  hazard: All clear
  action: The danger has passed
  facts: [where, still in force, link]
- key: one_ended
  name: All clear, where another alert stands
  hazard: One alert ended
  action: Heed the others
  facts: [where, still in force, link]
- key: search_ended
  name: End of a search
  hazard: Search ended
  action: Stop looking
  facts: [where, still in force, link]
- key: correction
  name: Correction
  opening: {en: False alert., es: Falsa alarma.}
  hazard: False alert
  action: No danger
  facts: [where, still in force, link]
