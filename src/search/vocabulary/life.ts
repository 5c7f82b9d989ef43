/** Everyday life. `concepts.ts` explains the notation. */
export const LIFE = `
weather: weather forecast, meteorology, 天气, 天気, 날씨 | rain, snow, temperature, wind, humidity, storm, sunny, forecast, climate
air_quality < weather: air pollution, aqi | smog, pollen
maps: map, geolocation, geocoding, geospatial, gis, 地图 | location, coordinates, latitude, nearby, near me
navigation < maps: directions, route planning | route, traffic, distance
travel: trip, vacation, holiday, tourism, 旅行, 旅游 | itinerary, destination, tourist, sightseeing, visit, tour, attraction, getaway, abroad
flights < travel: airline, airfare, plane ticket | airport, fly, aviation, aircraft, pilot
accommodation < travel: hotel, lodging | hostel, resort, stay, airbnb, room
public_transport < travel: transit, public transportation | subway, metro, bus, railway, station, commute
reservations: booking, reserve
vehicles: car, automobile, automotive | dealer, truck, suv, driving, parking, motorcycle
fuel < vehicles: petrol, gasoline, gas station | diesel, gas
electric_vehicles < vehicles: ev, electric car | charger, charging, tesla
shopping: ecommerce, e commerce, buy, purchase, 购物 | shop, product, store, retail, amazon, cart, price comparison
discounts < shopping: coupon, promo code, voucher | deal, bargain, cheap, cashback
reviews < shopping: product review, customer review | rating
gifts < shopping: gift | birthday, anniversary, christmas, wedding
fashion < shopping: clothing, clothes, outfit, apparel | dress, shoes, wear, wardrobe, shirt
beauty < shopping: cosmetics, makeup, skincare | skin, hair, perfume, lipstick
electronics < shopping: gadget | laptop, smartphone, headphones, camera, tv
shipping < shopping: delivery, logistics | parcel, courier, freight, inventory
real_estate: property, housing, realty | house, apartment, rent, rental, home, bedroom, condo, realtor, neighborhood
smart_home: home automation | thermostat, iot, lights
food: meal, cuisine, dish | eat, dinner, lunch, breakfast, grocery
recipes < food: cooking, cook, 菜谱 | ingredient, bake, kitchen, vegan, vegetarian
restaurants < food: dining, eatery | cafe, menu, bar
drinks < food: beverage | wine, beer, cocktail, coffee, tea
health: healthcare, wellness, 健康 | wellbeing, sleep
medicine < health: medical, clinical, 医疗 | patient, disease, symptom, drug, treatment, doctor, hospital, vaccine, infection
nutrition < health: diet, meal plan | calorie, vitamin, nutrient, weight loss
fitness < health: workout, exercise | gym, muscle, yoga, cardio
mental_health < health: therapy, mindfulness | anxiety, stress, meditation, mood
education: learning, teaching, tutoring, 教育, 学习 | student, school, study, tutor, teacher, university, college, homework
courses < education: online course, curriculum | lesson, tutorial, lecture, certification, class
quizzes < education: flashcard, exam | trivia, spaced repetition
language_learning < education: learn a language, foreign language | pronunciation, vocabulary, fluency, grammar, english, ielts, toefl
history < education: historical | ancient, century, era, civilization
books: ebook, literature | novel, author, reading, chapter, genre
entertainment: fun, leisure | joke, humor
movies < entertainment: film, cinema, tv show, television, 电影 | netflix, streaming, actor, watch, series, anime
games < entertainment: gaming, video game, 游戏 | play, player, rpg, adventure, steam
board_games < games: card game, tabletop | chess, poker, dice, cards
puzzles < games: brain teaser | riddle, crossword, sudoku
sports < entertainment: athletics | football, soccer, basketball, baseball, tennis, hockey, nba, nfl, league, team, score, tournament
live_events < entertainment: concert, festival | ticket, theater, theatre, venue
outdoors < entertainment: outdoor | hiking, camping, trail, park, surfing, skiing, beach
astrology: horoscope, zodiac | tarot, birth chart, fortune
religion: faith, spiritual | bible, quran, prayer, scripture
personality: personality test | mbti, trait, introvert
relationships: dating | romance, partner, friendship
parenting: childcare | child, children, kid, baby
pets: animal | dog, cat, veterinary
gardening: plants, horticulture | garden, flower, soil, agriculture, farming
`;
