import django.db.models.deletion
import portal.models.fields
from django.db import migrations, models


class Migration(migrations.Migration):

    initial = True

    dependencies = [
        ('accounts', '0001_initial'),
        ('instructions', '0001_initial'),
        ('portal', '0001_initial'),
    ]

    operations = [
        migrations.CreateModel(
            name='Forecast',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('business_date', models.DateField()),
                ('night_at', models.DateTimeField()),
                ('made_at', models.DateTimeField()),
                ('last_event', models.BigIntegerField()),
            ],
        ),
        migrations.CreateModel(
            name='Need',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('asset', models.CharField(max_length=12)),
                ('quantity', portal.models.fields.FigureField(decimal_places=6, max_digits=27)),
                ('instruction_count', models.PositiveIntegerField()),
                ('account', models.ForeignKey(db_constraint=False, on_delete=django.db.models.deletion.DO_NOTHING, related_name='+', to='accounts.account')),
            ],
        ),
        migrations.CreateModel(
            name='Prediction',
            fields=[
                ('instruction', models.OneToOneField(db_constraint=False, on_delete=django.db.models.deletion.DO_NOTHING, primary_key=True, related_name='+', serialize=False, to='instructions.instruction')),
                ('reason', models.CharField(max_length=4)),
                ('in_part', models.BooleanField()),
                ('part', portal.models.fields.FigureField(decimal_places=6, max_digits=27)),
                ('quantity', portal.models.fields.FigureField(decimal_places=6, max_digits=27)),
                ('amount', portal.models.fields.FigureField(decimal_places=6, max_digits=27)),
                ('penalty', portal.models.fields.FigureField(decimal_places=6, max_digits=27)),
                ('cause_id', models.BigIntegerField(null=True)),
                ('organisation', models.ForeignKey(db_constraint=False, null=True, on_delete=django.db.models.deletion.DO_NOTHING, related_name='+', to='portal.organisation')),
            ],
        ),
    ]
